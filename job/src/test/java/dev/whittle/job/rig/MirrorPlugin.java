package dev.whittle.job.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.FileSystemFactory;
import org.apache.flink.core.fs.local.LocalFileSystem;

/** A file-system plugin that serves local files under the scheme {@code mirror}. */
public final class MirrorPlugin implements FileSystemFactory {
  /** Packs this class as a plugin, in a folder of its own below that one. */
  public static void installIn(Path plugins) throws IOException {
    Path jar = Files.createDirectories(plugins.resolve("mirror")).resolve("mirror.jar");
    String name = MirrorPlugin.class.getName();
    String file = name.replace('.', '/') + ".class";
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
        InputStream bytes = MirrorPlugin.class.getResourceAsStream("/" + file)) {
      out.putNextEntry(new JarEntry(file));
      bytes.transferTo(out);
      out.putNextEntry(new JarEntry("META-INF/services/" + FileSystemFactory.class.getName()));
      out.write(name.getBytes(UTF_8));
    }
  }

  @Override
  public String getScheme() {
    return "mirror";
  }

  @Override
  public FileSystem create(URI uri) {
    return new LocalFileSystem();
  }
}
