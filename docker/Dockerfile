# From the project's root:
#   mvn package -DskipTests && docker build -f docker/Dockerfile -t whittle:1.1.0 .
FROM flink:2.2.1-java17

USER root
COPY job/target/whittle-job.jar /opt/whittle/
COPY bin/whittle /opt/whittle/bin/
COPY conf /opt/whittle/conf
COPY licenses /opt/whittle/licenses
# The command takes Flink and its plugins from the image, with the one for S3 enabled.
# A new volume at /data inherits the folder's owner.
RUN chmod -R a+rX /opt/whittle \
 && ln -s /opt/flink/lib /opt/whittle/lib \
 && install -D -m 644 -t /opt/flink/plugins/s3-fs-hadoop /opt/flink/opt/flink-s3-fs-hadoop-*.jar \
 && ln -s /opt/flink/plugins /opt/whittle/plugins \
 && ln -s /opt/whittle/bin/whittle /usr/local/bin/whittle \
 && install -d -o flink -g flink /data

# A container starts once, so an archive of classes would never pay for itself.
ENV WHITTLE_CDS=off
# The user flink, by number so that Kubernetes can see that it is not root.
USER 9999:9999
