# Most figures come from Postgres, so every process reports the same ones. The rules take their max, never their sum.
groups:
  - name: claimwire
    rules:
      - alert: ClaimwireDown
        expr: up{job="claimwire"} == 0 or absent(up{job="claimwire"})
        for: 3m
        labels: { severity: critical }
        annotations:
          summary: A Claimwire process does not answer.
          runbook: docs/running/operations.md#claimwiredown

      - alert: ClaimwireDatabaseDown
        expr: claimwire_database_up == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.instance }} can not read from Postgres.'
          runbook: docs/running/operations.md#claimwiredatabasedown

      - alert: ClaimwireDeadLetters
        expr: max by (stage) (claimwire_dead_letters) > 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: The {{ $labels.stage }} stage gave up on some work, and its book waits.
          runbook: docs/running/operations.md#claimwiredeadletters

      - alert: ClaimwireStageStalled
        expr: max by (stage) (claimwire_stage_oldest_seconds) > 1800
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: Work has waited over 30 minutes for the {{ $labels.stage }} stage.
          runbook: docs/running/operations.md#claimwirestagestalled

      - alert: ClaimwireEventsStuck
        expr: max(claimwire_outbox_oldest_seconds) > 1800
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: An event has been in the outbox for over 30 minutes.
          runbook: docs/running/operations.md#claimwireeventsstuck

      - alert: ClaimwireHandlersFailing
        expr: sum by (stage) (increase(claimwire_handler_failures_total[15m])) > 10
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: The {{ $labels.stage }} stage keeps failing and trying again.
          runbook: docs/running/operations.md#claimwirehandlersfailing

      - alert: ClaimwireDropFailing
        expr: max by (drop) (claimwire_drop_failing) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: The drop {{ $labels.drop }} has been failing for 15 minutes.
          runbook: docs/running/operations.md#claimwiredropfailing

      - alert: ClaimwireDropUnwatched
        expr: max by (drop) (claimwire_drop_unwatched) > 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: No ingest process is watching the drop {{ $labels.drop }}.
          runbook: docs/running/operations.md#claimwiredropunwatched

      - alert: ClaimwireFilesNotTaken
        expr: max by (drop) (claimwire_drop_waiting_files) > 0
        for: 6h
        labels: { severity: warning }
        annotations:
          summary: Files have been waiting in the drop {{ $labels.drop }} for 6 hours.
          runbook: docs/running/operations.md#claimwirefilesnottaken

      - alert: ClaimwireDeliveryLate
        expr: max by (drop) (claimwire_deliveries_oldest_seconds) > 1800
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: A file for the drop {{ $labels.drop }} has been undelivered for over 30 minutes.
          runbook: docs/running/operations.md#claimwiredeliverylate

      - alert: ClaimwireNotificationsFailing
        expr: max by (target) (claimwire_notifications_failing) > 0
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: The target {{ $labels.target }} is not getting its notifications.
          runbook: docs/running/operations.md#claimwirenotificationsfailing

      - alert: ClaimwireBatchRejected
        expr: max by (sender, standard) (claimwire_batches_last_hour{status="rejected"}) > 0
        for: 1m
        labels: { severity: info }
        annotations:
          summary: A {{ $labels.standard }} batch from {{ $labels.sender }} was rejected in the last hour.
          runbook: docs/running/operations.md#claimwirebatchrejected

      - alert: ClaimwireBatchHeld
        expr: max(claimwire_held_batches) > 0
        for: 1d
        labels: { severity: warning }
        annotations:
          summary: Batches have been held whole for a day.
          runbook: docs/running/operations.md#claimwirebatchheld

      - alert: ClaimwireReportOverdue
        expr: max by (estate) (claimwire_reports_due{status="overdue"}) > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: The C report of estate {{ $labels.estate }} is overdue.
          runbook: docs/running/operations.md#claimwirereportoverdue

      - alert: ClaimwireBackupOld
        expr: max(claimwire_backup_age_seconds) > 2 * 86400
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: There has been no good backup for two days.
          runbook: docs/running/operations.md#claimwirebackupold

      - alert: ClaimwireDiskFilling
        expr: claimwire_archive_free_bytes / claimwire_archive_disk_bytes < 0.1
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: The disk of the archive has less than a tenth free.
          runbook: docs/running/operations.md#claimwirediskfilling
