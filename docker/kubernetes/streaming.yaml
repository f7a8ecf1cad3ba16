# A job that follows a topic, in application mode. It needs the Flink Kubernetes Operator, and a
# claim whittle-data that many pods can write to at once.
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: whittle-streaming
spec:
  image: whittle:1.1.0
  flinkVersion: v2_2
  serviceAccount: flink
  flinkConfiguration:
    taskmanager.numberOfTaskSlots: "2"
    taskmanager.memory.managed.fraction: "0.1"
    high-availability.type: kubernetes
    high-availability.storageDir: file:///data/ha
    execution.checkpointing.dir: file:///data/checkpoints
    execution.checkpointing.savepoint-dir: file:///data/savepoints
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
  job:
    jarURI: local:///opt/whittle/whittle-job.jar
    args:
      - run
      - kafka://kafka:9092/scans
      - --out=kafka://kafka:9092/shapes
      - --follow
      - --conf=/opt/whittle/conf/streaming.yaml
    parallelism: 4
    upgradeMode: savepoint
