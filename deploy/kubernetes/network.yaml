apiVersion: v1
kind: Service
metadata: { name: claimwire }
spec:
  selector: { app.kubernetes.io/name: claimwire, app.kubernetes.io/component: gateway }
  ports: [{ name: http, port: 80, targetPort: http }]
---
# All that no policy here allows is refused. The services never call each other.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: claimwire }
spec:
  podSelector: { matchLabels: { app.kubernetes.io/name: claimwire } }
  policyTypes: [Ingress, Egress]
  ingress:
    - from: [{ namespaceSelector: { matchLabels: { claimwire/monitoring: 'true' } } }]
      ports: [{ port: 8080 }]
  egress:
    - ports: [{ port: 53, protocol: UDP }, { port: 53, protocol: TCP }]
    # Postgres, Redis and Kafka. Add their addresses under `to`.
    - ports: [{ port: 5432 }, { port: 6379 }, { port: 9093 }]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: claimwire-gateway }
spec:
  podSelector: { matchLabels: { app.kubernetes.io/name: claimwire, app.kubernetes.io/component: gateway } }
  policyTypes: [Ingress]
  ingress:
    - from: [{ namespaceSelector: { matchLabels: { claimwire/ingress: 'true' } } }]
      ports: [{ port: 8080 }]
---
# SFTP, webhooks and mail. Ingest uses them, and the gateway tries them when someone asks.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: claimwire-drops }
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/name: claimwire }
    matchExpressions: [{ key: app.kubernetes.io/component, operator: In, values: [gateway, ingest] }]
  policyTypes: [Egress]
  egress:
    - ports: [{ port: 22 }, { port: 443 }, { port: 465 }, { port: 587 }]
