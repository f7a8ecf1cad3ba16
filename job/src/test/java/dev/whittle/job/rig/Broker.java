package dev.whittle.job.rig;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Future;
import kafka.tools.StorageTool;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** A Kafka broker in a process of its own, on loopback, which all tests share. */
public final class Broker {
  /** The password of the user {@code whittle} and of the key store, on the secure listener. */
  public static final String PASSWORD = "quince-7-marzipan";

  private static final int PARTITIONS = 3;
  private static Broker shared;

  private final Path folder = Rig.folder("kafka");
  private final int port = Rig.freePort();
  private final int securePort = Rig.freePort();
  private final Path settings = folder.resolve("server.properties");
  private final Path keyStore = folder.resolve("broker.p12");
  private Child process;

  private Broker() throws Exception {
    List<String> keytool = new ArrayList<>(List.of(Rig.jdkTool("keytool"), "-genkeypair"));
    keytool.addAll(List.of("-keyalg", "EC", "-dname", "CN=broker", "-ext", "san=ip:127.0.0.1"));
    keytool.addAll(List.of("-keystore", keyStore.getFileName().toString(), "-storepass", PASSWORD));
    Child.start(folder, Map.of(), keytool).exits(0);
    Files.writeString(settings, configuration(Rig.freePort()));
    String id = Uuid.randomUuid().toString();
    StorageTool.execute(new String[] {"format", "-t", id, "-c", settings.toString()}, System.out);
    start();
  }

  /** The one broker, started at the first call. */
  public static synchronized Broker shared() throws Exception {
    if (shared == null) {
      shared = new Broker();
    }
    return shared;
  }

  private String configuration(int controllerPort) {
    return """
    process.roles=broker,controller
    node.id=1
    controller.quorum.voters=1@127.0.0.1:%3$d
    controller.listener.names=CONTROLLER
    listeners=PLAINTEXT://127.0.0.1:%1$d,SASL_SSL://127.0.0.1:%2$d,CONTROLLER://127.0.0.1:%3$d
    advertised.listeners=PLAINTEXT://127.0.0.1:%1$d,SASL_SSL://127.0.0.1:%2$d
    listener.security.protocol.map=PLAINTEXT:PLAINTEXT,SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT
    sasl.enabled.mechanisms=PLAIN
    listener.name.sasl_ssl.plain.sasl.jaas.config=\
    org.apache.kafka.common.security.plain.PlainLoginModule required user_whittle="%5$s";
    ssl.keystore.location=%4$s/broker.p12
    ssl.keystore.password=%5$s
    log.dirs=%4$s/data
    log.index.size.max.bytes=65536
    log.cleaner.dedupe.buffer.size=4194304
    auto.create.topics.enable=false
    num.partitions=%6$d
    offsets.topic.replication.factor=1
    transaction.state.log.replication.factor=1
    transaction.state.log.min.isr=1
    transaction.state.log.num.partitions=1
    broker.heartbeat.interval.ms=500
    broker.session.timeout.ms=5000
    """
        .formatted(port, securePort, controllerPort, folder, PASSWORD, PARTITIONS);
  }

  private void start() throws IOException {
    process = Child.java(folder, Rig.testClassPath(), "kafka.Kafka", List.of(settings.toString()));
    process.runsUntil("the broker starts", () -> process.out().contains("Kafka Server started"));
  }

  /** Kills the broker, and starts it again on the same data. */
  public void restart() throws IOException {
    process.kill();
    start();
  }

  /** A name that no topic has yet. */
  public static String newName() {
    return "t" + UUID.randomUUID().toString().substring(0, 8);
  }

  /** Creates a topic under a new name. */
  public String newTopic() throws Exception {
    String topic = newName();
    create(topic, Map.of());
    return topic;
  }

  /** Creates a topic with those settings. */
  public void create(String topic, Map<String, String> configs) throws Exception {
    try (Admin admin = Admin.create(client())) {
      NewTopic wanted = new NewTopic(topic, PARTITIONS, (short) 1).configs(configs);
      admin.createTopics(List.of(wanted)).all().get();
    }
  }

  /** Deletes a topic. */
  public void delete(String topic) throws Exception {
    try (Admin admin = Admin.create(client())) {
      admin.deleteTopics(List.of(topic)).all().get();
    }
  }

  /** Deletes a partition's messages before that offset, as retention does. */
  public void expire(String topic, int partition, long before) throws Exception {
    try (Admin admin = Admin.create(client())) {
      TopicPartition where = new TopicPartition(topic, partition);
      admin.deleteRecords(Map.of(where, RecordsToDelete.beforeOffset(before))).all().get();
    }
  }

  /** The value of one of a topic's settings. */
  public String setting(String topic, String key) throws Exception {
    try (Admin admin = Admin.create(client())) {
      ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
      return admin.describeConfigs(List.of(resource)).all().get().get(resource).get(key).value();
    }
  }

  /** The topic as the command line names it. */
  public String uri(String topic) {
    return "kafka://127.0.0.1:" + port + "/" + topic;
  }

  /** The topic, on the listener that asks for TLS and a password. */
  public String secureUri(String topic) {
    return "kafka://127.0.0.1:" + securePort + "/" + topic;
  }

  /** A store that holds the secure listener's certificate. */
  public Path trustStore() {
    return keyStore;
  }

  /** Deals messages out over the partitions. A null is a tombstone. */
  public void send(String topic, List<String> messages) throws Exception {
    StringSerializer text = new StringSerializer();
    try (KafkaProducer<String, String> producer = new KafkaProducer<>(client(), text, text)) {
      List<Future<?>> sent = new ArrayList<>();
      for (String message : messages) {
        sent.add(
            producer.send(new ProducerRecord<>(topic, sent.size() % PARTITIONS, null, message)));
      }
      for (Future<?> receipt : sent) {
        receipt.get();
      }
    }
  }

  /** Appends keys and values to the first partition, in their order. */
  public void sendKeyed(String topic, List<Map.Entry<String, String>> records) throws Exception {
    StringSerializer text = new StringSerializer();
    try (KafkaProducer<String, String> producer = new KafkaProducer<>(client(), text, text)) {
      for (Map.Entry<String, String> record : records) {
        producer.send(new ProducerRecord<>(topic, 0, record.getKey(), record.getValue())).get();
      }
    }
  }

  /** All committed messages of a topic; none if it does not exist. */
  public List<JsonNode> read(String topic) throws IOException {
    Map<String, Object> config = new HashMap<>(client());
    config.put("isolation.level", "read_committed");
    config.put("fetch.max.wait.ms", "10");
    StringDeserializer text = new StringDeserializer();
    List<String> messages = new ArrayList<>();
    try (KafkaConsumer<String, String> consumer = new KafkaConsumer<>(config, text, text)) {
      List<TopicPartition> partitions =
          consumer.partitionsFor(topic).stream()
              .map(info -> new TopicPartition(topic, info.partition()))
              .toList();
      consumer.assign(partitions);
      if (!partitions.isEmpty()) {
        consumer.seekToBeginning(partitions);
        Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
        while (partitions.stream().anyMatch(p -> consumer.position(p) < ends.get(p))) {
          consumer.poll(Duration.ofMillis(20)).forEach(record -> messages.add(record.value()));
        }
      }
    }
    return Outcomes.parse(messages);
  }

  private Map<String, Object> client() {
    return Map.of("bootstrap.servers", "127.0.0.1:" + port);
  }
}
