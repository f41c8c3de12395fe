# The archive, the inbox and folder drops. Every pod mounts it, so its storage class must allow that.
apiVersion: v1
kind: PersistentVolumeClaim
metadata: { name: claimwire-archive }
spec:
  accessModes: [ReadWriteMany]
  resources: { requests: { storage: 100Gi } }
