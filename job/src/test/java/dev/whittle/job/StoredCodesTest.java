package dev.whittle.job;

import static org.assertj.core.api.Assertions.assertThat;

import com.esotericsoftware.kryo.io.Output;
import dev.whittle.job.options.Settings;
import dev.whittle.job.run.Run;
import dev.whittle.job.wire.Chunk;
import dev.whittle.job.wire.Serializers;
import dev.whittle.job.wire.Stage;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Numbers, names and digests that release 1.0.0 stored. None of these values may ever change. */
class StoredCodesTest {
  /** The digest covers the fingerprint of each problem. The values are those of the release. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          e5581ae1d7b5f8fe627d11746fbc1225 | force=false
          dcf40e8e40cc3b9807d8beca1d196797 | problem=curve,polygon
          81a5077ba23ee40564ca63ddf3466610 | format=las graph=mixed weight=w columns=x,y,z uri-root=/scans,s3://b/c
          60066be7721cf57b20456bb6b1f6a6e9 | class=6,2 bounds=0,0,1e7,10.5 min-range=1.5 voxel=0.001 group-by=tile:200
          a20c6b5f8fb2cb8d6d32ae069aedc0ec | bounds=0,0,0,1,2,3 group-by=field:treeID
          bb3b5c8c83db186d2172617196f3700b | group-by=class
          8b40fee689f80179ed9e5f4a9205a847 | group-by=cluster:2
          b85bd0bfdf45a9451dae18df7a759d77 | min-angle=150deg,3sr min-weight=2.5 min-degree=3 objective=minmax layers=true no-prune=true
          c5e1ac25a2671e6ec83137963567047a | shapes=wkt,geojson time-limit=90s
          0f25ddd067a79290f2baa29c067c6e44 | shapes=none time-limit=none
          """)
  void settingsKeepTheirDigest(String digest, String options) {
    Map<String, String> keys = new HashMap<>();
    for (String option : options.split(" ")) {
      keys.put("whittle." + option.split("=")[0], option.split("=")[1]);
    }
    assertThat(new Run("r", "r", "j", Settings.of(keys), true).digest()).isEqualTo(digest);
  }

  @Test
  void stagesKeepTheirNumbersAndUids() {
    assertThat(List.of(Stage.values()))
        .map(stage -> stage.code() + " " + stage.uid())
        .containsExactly("0 solve-or-plan", "13 curve-triples", "12 curve-solve");
  }

  @ParameterizedTest
  @CsvSource({"CONTENT, 00", "END, 01", "OUTCOME, 02", "FAILURE, 03"})
  void aBlockInACheckpointKeepsItsBytes(Chunk.Kind kind, String code) {
    Output out = new Output(64);
    new Serializers.ChunkSerializer()
        .write(null, out, new Chunk(kind, 1, 2, 3, 4, 5, 6, new byte[] {7}));
    assertThat(HexFormat.of().formatHex(out.toBytes()))
        .isEqualTo(
            "01"
                + code
                + "0100000000000000"
                + "02000000030000000400000005000000060000000100000007");
  }
}
