# Each service has at least two pods, and loses at most one at a time to maintenance.
# Pods beyond KAFKA_PARTITIONS (12) would get no events, and each pod needs connections to Postgres.
apiVersion: v1
kind: List
items:
  - apiVersion: autoscaling/v2
    kind: HorizontalPodAutoscaler
    metadata: { name: claimwire-gateway }
    spec:
      scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: claimwire-gateway }
      minReplicas: 2
      maxReplicas: 4
      metrics: &busy
        - type: Resource
          resource: { name: cpu, target: { type: Utilization, averageUtilization: 80 } }
  - apiVersion: policy/v1
    kind: PodDisruptionBudget
    metadata: { name: claimwire-gateway }
    spec:
      maxUnavailable: 1
      selector: { matchLabels: { app.kubernetes.io/name: claimwire, app.kubernetes.io/component: gateway } }

  - apiVersion: autoscaling/v2
    kind: HorizontalPodAutoscaler
    metadata: { name: claimwire-ingest }
    spec:
      scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: claimwire-ingest }
      minReplicas: 2
      maxReplicas: 3
      metrics: *busy
  - apiVersion: policy/v1
    kind: PodDisruptionBudget
    metadata: { name: claimwire-ingest }
    spec:
      maxUnavailable: 1
      selector: { matchLabels: { app.kubernetes.io/name: claimwire, app.kubernetes.io/component: ingest } }

  - apiVersion: autoscaling/v2
    kind: HorizontalPodAutoscaler
    metadata: { name: claimwire-validator }
    spec:
      scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: claimwire-validator }
      minReplicas: 2
      maxReplicas: 6
      metrics: *busy
  - apiVersion: policy/v1
    kind: PodDisruptionBudget
    metadata: { name: claimwire-validator }
    spec:
      maxUnavailable: 1
      selector: { matchLabels: { app.kubernetes.io/name: claimwire, app.kubernetes.io/component: validator } }

  - apiVersion: autoscaling/v2
    kind: HorizontalPodAutoscaler
    metadata: { name: claimwire-rules }
    spec:
      scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: claimwire-rules }
      minReplicas: 2
      maxReplicas: 6
      metrics: *busy
  - apiVersion: policy/v1
    kind: PodDisruptionBudget
    metadata: { name: claimwire-rules }
    spec:
      maxUnavailable: 1
      selector: { matchLabels: { app.kubernetes.io/name: claimwire, app.kubernetes.io/component: rules } }

  - apiVersion: autoscaling/v2
    kind: HorizontalPodAutoscaler
    metadata: { name: claimwire-ledger }
    spec:
      scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: claimwire-ledger }
      minReplicas: 2
      maxReplicas: 3
      metrics: *busy
  - apiVersion: policy/v1
    kind: PodDisruptionBudget
    metadata: { name: claimwire-ledger }
    spec:
      maxUnavailable: 1
      selector: { matchLabels: { app.kubernetes.io/name: claimwire, app.kubernetes.io/component: ledger } }

  - apiVersion: autoscaling/v2
    kind: HorizontalPodAutoscaler
    metadata: { name: claimwire-reports }
    spec:
      scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: claimwire-reports }
      minReplicas: 2
      maxReplicas: 4
      metrics: *busy
  - apiVersion: policy/v1
    kind: PodDisruptionBudget
    metadata: { name: claimwire-reports }
    spec:
      maxUnavailable: 1
      selector: { matchLabels: { app.kubernetes.io/name: claimwire, app.kubernetes.io/component: reports } }
