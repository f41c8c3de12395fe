# The whole cluster on one machine. It needs five secrets in a .env file; see docs/running/deployment.md.
name: claimwire

x-environment: &environment
  DATABASE_URL: postgres://claimwire:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/claimwire
  KAFKA_BROKERS: kafka:9092
  REDIS_URL: redis://redis:6379
  CLAIMWIRE_PUBLIC_URL: ${CLAIMWIRE_PUBLIC_URL:-http://localhost:8080}
  TZ: ${TZ:-UTC}

x-drop-secrets: &drop-secrets
  CLAIMWIRE_SECRET_KEY: ${CLAIMWIRE_SECRET_KEY:?set it in .env}
  SFTP_PASSWORD: ${SFTP_PASSWORD:?set it in .env}

x-container: &container
  image: claimwire:local
  pull_policy: never
  init: true
  read_only: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  # /tmp is a volume and not memory, because an unzipped upload may be gigabytes.
  volumes: ['data:/data', '/tmp']
  environment: *environment

x-service: &service
  <<: *container
  restart: unless-stopped
  stop_grace_period: 45s
  depends_on:
    migrate: { condition: service_completed_successfully }
    kafka: { condition: service_healthy }
    redis: { condition: service_started }
  healthcheck:
    test: [CMD, node, -e, "fetch('http://127.0.0.1:8080/readyz').then((reply) => process.exit(reply.ok ? 0 : 1))"]
    interval: 15s
    start_period: 60s

services:
  migrate:
    <<: *container
    build: .
    pull_policy: build
    command: [migrate]
    depends_on:
      postgres: { condition: service_healthy }

  gateway:
    <<: *service
    command: [serve, --service, gateway]
    environment:
      <<: [*environment, *drop-secrets]
      CLAIMWIRE_OIDC_ISSUER: ${CLAIMWIRE_OIDC_ISSUER:-}
      CLAIMWIRE_OIDC_CLIENT_ID: ${CLAIMWIRE_OIDC_CLIENT_ID:-}
      CLAIMWIRE_OIDC_CLIENT_SECRET: ${CLAIMWIRE_OIDC_CLIENT_SECRET:-}
      CLAIMWIRE_OIDC_NAME_CLAIM: ${CLAIMWIRE_OIDC_NAME_CLAIM:-}
      CLAIMWIRE_OIDC_ONLY: ${CLAIMWIRE_OIDC_ONLY:-}
    ports: ['127.0.0.1:8080:8080']

  ingest:
    <<: *service
    command: [serve, --service, ingest]
    environment:
      <<: [*environment, *drop-secrets]

  validator:
    <<: *service
    command: [serve, --service, validator]

  rules:
    <<: *service
    command: [serve, --service, rules]

  ledger:
    <<: *service
    command: [serve, --service, ledger]

  reports:
    <<: *service
    command: [serve, --service, reports]

  postgres:
    image: postgres:18
    restart: unless-stopped
    # The details of an error quote the row, which may hold personal numbers.
    command: -c max_connections=300 -c shared_buffers=512MB -c max_wal_size=4GB
      -c log_error_verbosity=terse -c log_min_error_statement=panic
    shm_size: 256mb
    environment:
      POSTGRES_USER: claimwire
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: ['postgres:/var/lib/postgresql']
    healthcheck:
      # Over TCP, which the server that only sets up the database does not answer.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, claimwire]
      interval: 5s
      start_period: 60s

  kafka:
    image: apache/kafka:4.1.0
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: 'false'
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      # With no replica, only the disk can carry an acknowledged event through a power cut.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: 1
    volumes: ['kafka:/var/lib/kafka/data']
    healthcheck:
      test: [CMD, bash, -c, 'exec 3<>/dev/tcp/127.0.0.1/9092']
      interval: 5s
      start_period: 60s

  redis:
    image: redis:7-alpine
    restart: unless-stopped
    command: [redis-server, --save, '', --maxmemory, 256mb, --maxmemory-policy, allkeys-lru]

  sftp:
    image: atmoz/sftp:alpine
    restart: unless-stopped
    environment:
      SFTP_USERS: drop:${SFTP_PASSWORD:?set it in .env}:1001::incoming,answers,rejects,outgoing
    # The host key is kept, because a drop refuses a server whose key has changed.
    volumes: ['sftp:/home/drop', 'sftp-keys:/etc/ssh']
    ports: ['127.0.0.1:2222:22']

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    volumes:
      - ./deploy/monitoring/prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ./deploy/monitoring/alerts.yml:/etc/prometheus/alerts.yml:ro
      - prometheus:/prometheus
    ports: ['127.0.0.1:9090:9090']

  alertmanager:
    image: prom/alertmanager:v0.28.1
    restart: unless-stopped
    volumes:
      - ./deploy/monitoring/alertmanager.yml:/etc/alertmanager/alertmanager.yml:ro
      - alertmanager:/alertmanager
    secrets: [alert_smtp_password]
    ports: ['127.0.0.1:9093:9093']

  grafana:
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?set it in .env}
    volumes:
      - ./deploy/monitoring/grafana/provisioning:/etc/grafana/provisioning:ro
      - ./deploy/monitoring/grafana/dashboards:/etc/grafana/dashboards:ro
      - grafana:/var/lib/grafana
    ports: ['127.0.0.1:3000:3000']

secrets:
  alert_smtp_password:
    environment: ALERT_SMTP_PASSWORD

volumes:
  alertmanager:
  data:
  postgres:
  kafka:
  sftp:
  sftp-keys:
  prometheus:
  grafana:
