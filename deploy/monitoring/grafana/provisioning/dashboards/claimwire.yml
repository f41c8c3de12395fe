apiVersion: 1
providers:
  - name: Claimwire
    type: file
    options:
      path: /etc/grafana/dashboards
