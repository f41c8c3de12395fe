# For docker-compose.yml, whose services are found by name, with every replica of each.
# To watch a single `claimwire serve`, replace dns_sd_configs with: static_configs: [{ targets: ['127.0.0.1:8080'] }]
global:
  scrape_interval: 30s
  evaluation_interval: 30s

rule_files:
  - alerts.yml

alerting:
  alertmanagers:
    - static_configs: [{ targets: ['alertmanager:9093'] }]

scrape_configs:
  - job_name: claimwire
    dns_sd_configs:
      - names: [gateway, ingest, validator, rules, ledger, reports]
        type: A
        port: 8080
    relabel_configs:
      - source_labels: [__meta_dns_name]
        target_label: service
