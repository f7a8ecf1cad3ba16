# Kafka, a JobManager and two TaskManagers on one machine. docs/cluster.md has the commands.
x-whittle: &whittle
  image: whittle:1.1.0
  volumes:
    - data:/data
    - ${WHITTLE_INPUT:-../examples}:/input:ro
  environment:
    FLINK_PROPERTIES: |
      jobmanager.rpc.address: jobmanager
      rest.address: jobmanager
      taskmanager.numberOfTaskSlots: 2
      taskmanager.memory.process.size: 4g
      taskmanager.memory.managed.fraction: 0.1
      execution.checkpointing.dir: file:///data/checkpoints
      execution.checkpointing.savepoint-dir: file:///data/savepoints

services:
  kafka:
    image: apache/kafka:4.2.0
    ports:
      - "127.0.0.1:9092:9092"
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      # Containers use kafka:19092, and the host 127.0.0.1:9092.
      KAFKA_LISTENERS: INSIDE://:19092,HOST://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_NUM_PARTITIONS: 4
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, "kafka:19092", --list]
      interval: 10s
      retries: 12

  jobmanager:
    <<: *whittle
    build:
      context: ..
      dockerfile: docker/Dockerfile
    command: jobmanager
    ports:
      # The web interface runs any jar that it is given, and asks for no password.
      - "127.0.0.1:8081:8081"
    healthcheck:
      test: [CMD, bash, -c, "</dev/tcp/jobmanager/8081"]
      interval: 5s
      retries: 24

  taskmanager:
    <<: *whittle
    command: taskmanager
    deploy:
      replicas: 2
    depends_on:
      - jobmanager

  # The command line: docker compose run --rm whittle --help
  whittle:
    <<: *whittle
    entrypoint: whittle
    profiles: [client]
    depends_on:
      kafka:
        condition: service_healthy
      jobmanager:
        condition: service_healthy

volumes:
  data:
