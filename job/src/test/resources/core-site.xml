<?xml version="1.0" encoding="UTF-8"?>
<!-- Hadoop reads this from the class path, so no test can reach any store but the one in rig.S3Server. -->
<configuration>
  <property><name>fs.s3a.endpoint</name><value>http://127.0.0.1:${whittle.s3.port}</value></property>
  <property><name>fs.s3a.endpoint.region</name><value>us-east-1</value></property>
  <property><name>fs.s3a.path.style.access</name><value>true</value></property>
  <property><name>fs.s3a.connection.ssl.enabled</name><value>false</value></property>
  <property>
    <name>fs.s3a.aws.credentials.provider</name>
    <value>org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider</value>
  </property>
  <property><name>fs.s3a.access.key</name><value>test</value></property>
  <property><name>fs.s3a.secret.key</name><value>test</value></property>
  <property><name>fs.s3a.change.detection.mode</name><value>none</value></property>
  <property><name>fs.s3a.fast.upload.buffer</name><value>array</value></property>
  <!-- S3A's own retries would take minutes to give up. -->
  <property><name>fs.s3a.attempts.maximum</name><value>0</value></property>
  <property><name>fs.s3a.retry.limit</name><value>1</value></property>
  <property><name>fs.s3a.retry.interval</name><value>10ms</value></property>
  <property><name>fs.s3a.retry.throttle.limit</name><value>1</value></property>
  <property><name>fs.s3a.retry.throttle.interval</name><value>10ms</value></property>
</configuration>
