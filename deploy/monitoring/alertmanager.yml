# Mails every alert but the informative ones. Put your own addresses and server here; see docs/running/deployment.md.
route:
  receiver: it-desk
  group_by: [alertname]
  repeat_interval: 12h
  routes:
    # A rejected batch is for the claims staff, whom Claimwire's own notifications reach.
    - matchers: ['severity="info"']
      receiver: nobody

receivers:
  - name: nobody
  - name: it-desk
    email_configs:
      - to: it@example.org
        from: claimwire@example.org
        smarthost: smtp.example.org:587
        auth_username: claimwire@example.org
        auth_password_file: /run/secrets/alert_smtp_password
        send_resolved: true
