# Kafka, Postgres and Redis are yours to bring, as are the two secrets. See docs/running/deployment.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: claimwire

resources:
  - kubernetes/workloads.yaml
  - kubernetes/scaling.yaml
  - kubernetes/network.yaml
  - kubernetes/archive.yaml

images:
  - name: claimwire
    newName: registry.example.org/claimwire
    newTag: 0.1.0

configMapGenerator:
  - name: claimwire
    literals:
      - CLAIMWIRE_PUBLIC_URL=https://claims.example.org
      - TZ=UTC
      - KAFKA_BROKERS=kafka.example.org:9093
      - KAFKA_SASL_MECHANISM=scram-sha-512
      - KAFKA_TLS_CA_FILE=/etc/claimwire/tls/ca.crt
      - REDIS_TLS_CA_FILE=/etc/claimwire/tls/ca.crt
