# One list, so that what the pods share is written once, under an anchor.
apiVersion: v1
kind: List
items:
  - apiVersion: batch/v1
    kind: Job
    metadata:
      name: claimwire-migrate
      labels: &migrate { app.kubernetes.io/name: claimwire, app.kubernetes.io/component: migrate }
    spec:
      backoffLimit: 6
      # A job can't be changed, so this one makes way for the next release's.
      ttlSecondsAfterFinished: 300
      template:
        metadata: { labels: *migrate }
        spec:
          <<: &pod
            automountServiceAccountToken: false
            enableServiceLinks: false
            # Work under way gets 20 seconds, and is then handed back.
            terminationGracePeriodSeconds: 45
            securityContext:
              runAsNonRoot: true
              runAsUser: 1000
              runAsGroup: 1000
              fsGroup: 1000
              fsGroupChangePolicy: OnRootMismatch
              seccompProfile: { type: RuntimeDefault }
            volumes:
              - { name: data, persistentVolumeClaim: { claimName: claimwire-archive } }
              - { name: tls, secret: { secretName: claimwire-ca } }
              - { name: tmp, emptyDir: {} }
          restartPolicy: OnFailure
          containers:
            - <<: &container
                name: claimwire
                image: claimwire
                envFrom: [{ configMapRef: { name: claimwire } }]
                securityContext:
                  allowPrivilegeEscalation: false
                  readOnlyRootFilesystem: true
                  capabilities: { drop: [ALL] }
                volumeMounts:
                  - { name: data, mountPath: /data }
                  - { name: tls, mountPath: /etc/claimwire/tls, readOnly: true }
                  - { name: tmp, mountPath: /tmp }
              args: [migrate]
              env: &servers
                - &database { name: DATABASE_URL, valueFrom: { secretKeyRef: { name: claimwire, key: DATABASE_URL } } }
                - &redis {
                    name: REDIS_URL,
                    valueFrom: { secretKeyRef: { name: claimwire, key: REDIS_URL, optional: true } },
                  }
                - &user {
                    name: KAFKA_SASL_USERNAME,
                    valueFrom: { secretKeyRef: { name: claimwire, key: KAFKA_SASL_USERNAME } },
                  }
                - &password {
                    name: KAFKA_SASL_PASSWORD,
                    valueFrom: { secretKeyRef: { name: claimwire, key: KAFKA_SASL_PASSWORD } },
                  }
              resources: &light
                requests: { cpu: 250m, memory: 256Mi }
                limits: { cpu: '2', memory: 1Gi }

  - apiVersion: apps/v1
    kind: Deployment
    metadata:
      name: claimwire-gateway
      labels: &gateway { app.kubernetes.io/name: claimwire, app.kubernetes.io/component: gateway }
    spec:
      selector: { matchLabels: *gateway }
      template:
        metadata:
          labels: *gateway
          annotations: &scrape { prometheus.io/scrape: 'true', prometheus.io/port: '8080' }
        spec:
          <<: *pod
          topologySpreadConstraints:
            - maxSkew: 1
              topologyKey: kubernetes.io/hostname
              whenUnsatisfiable: ScheduleAnyway
              labelSelector: { matchLabels: *gateway }
          containers:
            - <<: *container
              args: [serve, --service, gateway]
              env: &drops
                - *database
                - *redis
                - *user
                - *password
                - {
                    name: CLAIMWIRE_SECRET_KEY,
                    valueFrom: { secretKeyRef: { name: claimwire, key: CLAIMWIRE_SECRET_KEY } },
                  }
              resources: &heavy
                requests: { cpu: 500m, memory: 512Mi }
                limits: { cpu: '2', memory: 3Gi }
              ports: &ports [{ name: http, containerPort: 8080 }]
              # Patient, because one step of a very large batch can keep the process busy for seconds.
              livenessProbe: &alive
                httpGet: { path: /healthz, port: http }
                periodSeconds: 20
                timeoutSeconds: 10
                failureThreshold: 6
              readinessProbe: &ready
                httpGet: { path: /readyz, port: http }
                periodSeconds: 5
                timeoutSeconds: 5
              # Requests still come for a moment after a pod is told to stop.
              lifecycle: { preStop: { exec: { command: [sleep, '5'] } } }

  - apiVersion: apps/v1
    kind: Deployment
    metadata:
      name: claimwire-ingest
      labels: &ingest { app.kubernetes.io/name: claimwire, app.kubernetes.io/component: ingest }
    spec:
      selector: { matchLabels: *ingest }
      template:
        metadata:
          labels: *ingest
          annotations: *scrape
        spec:
          <<: *pod
          topologySpreadConstraints:
            - maxSkew: 1
              topologyKey: kubernetes.io/hostname
              whenUnsatisfiable: ScheduleAnyway
              labelSelector: { matchLabels: *ingest }
          containers:
            - <<: *container
              args: [serve, --service, ingest]
              env: *drops
              resources: *light
              ports: *ports
              livenessProbe: *alive
              readinessProbe: *ready

  - apiVersion: apps/v1
    kind: Deployment
    metadata:
      name: claimwire-validator
      labels: &validator { app.kubernetes.io/name: claimwire, app.kubernetes.io/component: validator }
    spec:
      selector: { matchLabels: *validator }
      template:
        metadata:
          labels: *validator
          annotations: *scrape
        spec:
          <<: *pod
          topologySpreadConstraints:
            - maxSkew: 1
              topologyKey: kubernetes.io/hostname
              whenUnsatisfiable: ScheduleAnyway
              labelSelector: { matchLabels: *validator }
          containers:
            - <<: *container
              args: [serve, --service, validator]
              env: *servers
              resources: *heavy
              ports: *ports
              livenessProbe: *alive
              readinessProbe: *ready

  - apiVersion: apps/v1
    kind: Deployment
    metadata:
      name: claimwire-rules
      labels: &rules { app.kubernetes.io/name: claimwire, app.kubernetes.io/component: rules }
    spec:
      selector: { matchLabels: *rules }
      template:
        metadata:
          labels: *rules
          annotations: *scrape
        spec:
          <<: *pod
          topologySpreadConstraints:
            - maxSkew: 1
              topologyKey: kubernetes.io/hostname
              whenUnsatisfiable: ScheduleAnyway
              labelSelector: { matchLabels: *rules }
          containers:
            - <<: *container
              args: [serve, --service, rules]
              env: *servers
              resources: *heavy
              ports: *ports
              livenessProbe: *alive
              readinessProbe: *ready

  - apiVersion: apps/v1
    kind: Deployment
    metadata:
      name: claimwire-ledger
      labels: &ledger { app.kubernetes.io/name: claimwire, app.kubernetes.io/component: ledger }
    spec:
      selector: { matchLabels: *ledger }
      template:
        metadata:
          labels: *ledger
          annotations: *scrape
        spec:
          <<: *pod
          topologySpreadConstraints:
            - maxSkew: 1
              topologyKey: kubernetes.io/hostname
              whenUnsatisfiable: ScheduleAnyway
              labelSelector: { matchLabels: *ledger }
          containers:
            - <<: *container
              args: [serve, --service, ledger]
              env: *servers
              resources: *light
              ports: *ports
              livenessProbe: *alive
              readinessProbe: *ready

  - apiVersion: apps/v1
    kind: Deployment
    metadata:
      name: claimwire-reports
      labels: &reports { app.kubernetes.io/name: claimwire, app.kubernetes.io/component: reports }
    spec:
      selector: { matchLabels: *reports }
      template:
        metadata:
          labels: *reports
          annotations: *scrape
        spec:
          <<: *pod
          topologySpreadConstraints:
            - maxSkew: 1
              topologyKey: kubernetes.io/hostname
              whenUnsatisfiable: ScheduleAnyway
              labelSelector: { matchLabels: *reports }
          containers:
            - <<: *container
              args: [serve, --service, reports]
              env: *servers
              resources: *heavy
              ports: *ports
              livenessProbe: *alive
              readinessProbe: *ready
