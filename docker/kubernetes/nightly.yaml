# A session cluster, and a CronJob that submits a run to it each night. It needs the Flink Kubernetes
# Operator, and a claim whittle-data that many pods can write to at once.
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: whittle-session
spec:
  image: whittle:1.1.0
  flinkVersion: v2_2
  serviceAccount: flink
  # In native mode TaskManagers are started for a run, and released after it.
  mode: native
  flinkConfiguration:
    taskmanager.numberOfTaskSlots: "2"
    taskmanager.memory.managed.fraction: "0.1"
    execution.checkpointing.dir: file:///data/checkpoints
  jobManager:
    resource: { memory: 2048m, cpu: 1 }
  taskManager:
    resource: { memory: 8192m, cpu: 2 }
  podTemplate:
    spec:
      securityContext: { runAsNonRoot: true, fsGroup: 9999 }
      containers:
        - name: flink-main-container
          volumeMounts:
            - { name: data, mountPath: /data }
      volumes:
        - name: data
          persistentVolumeClaim: { claimName: whittle-data }
---
apiVersion: batch/v1
kind: CronJob
metadata:
  name: whittle-nightly
spec:
  schedule: "0 1 * * *"
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      # A retry solves only what the failed run left undone.
      backoffLimit: 2
      podFailurePolicy:
        rules:
          # Wrong usage (2) and rejected input (3) are not cured by a retry.
          - action: FailJob
            onExitCodes: { operator: In, values: [2, 3] }
      template:
        spec:
          restartPolicy: Never
          securityContext: { runAsNonRoot: true, fsGroup: 9999 }
          containers:
            - name: whittle
              image: whittle:1.1.0
              command: [whittle]
              args:
                - run
                - /data/scans
                - --out=/data/out
                - --cluster=whittle-session-rest:8081
                - --parallelism=8
                - --conf=/opt/whittle/conf/nightly.yaml
              resources:
                requests: { memory: 1Gi, cpu: 500m }
                limits: { memory: 2Gi }
              volumeMounts:
                - { name: data, mountPath: /data }
          volumes:
            - name: data
              persistentVolumeClaim: { claimName: whittle-data }
