package org.pycno.io.results;

import java.util.Locale;
import java.util.Map;

/** The text of fields.xdmf. Its paths are relative, so the folder can be moved. */
record XdmfIndex(int dimension, long points, long cells, int bytesPerIndex) {
  /** Describes a series, given the number of columns of each field of each snapshot. */
  String text(RunFolder folder, Map<Snapshot, Map<String, Integer>> series) {
    StringBuilder xml = new StringBuilder();
    xml.append(
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <Xdmf Version="3.0">
          <Domain>
            <Grid Name="fields" GridType="Collection" CollectionType="Temporal">
        """);
    String mesh = folder.path().relativize(folder.mesh()).toString();
    for (Map.Entry<Snapshot, Map<String, Integer>> entry : series.entrySet()) {
      Snapshot snapshot = entry.getKey();
      xml.append(
          String.format(
              Locale.ROOT,
              """
                    <Grid Name="fields" GridType="Uniform">
                      <Time Value="%s"/>
                      <Topology TopologyType="%s" NumberOfElements="%d">
                        %s
                      </Topology>
                      <Geometry GeometryType="XYZ">
                        %s
                      </Geometry>
              """,
              snapshot.time(),
              dimension == 2 ? "Triangle" : "Tetrahedron",
              cells,
              item("Int", bytesPerIndex, cells, dimension + 1, mesh + ":/cells"),
              item("Float", Double.BYTES, points, PointData.VECTOR_COLUMNS, mesh + ":/points")));
      String file = folder.path().relativize(folder.snapshot(snapshot.index())).toString();
      entry.getValue().forEach((name, count) -> xml.append(attribute(file, name, count)));
      xml.append("      </Grid>\n");
    }
    return xml.append("    </Grid>\n  </Domain>\n</Xdmf>\n").toString();
  }

  private String attribute(String file, String name, int columns) {
    return String.format(
        Locale.ROOT,
        """
                <Attribute Name="%s" AttributeType="%s" Center="Node">
                  %s
                </Attribute>
        """,
        name,
        columns == 1 ? "Scalar" : "Vector",
        item("Float", Double.BYTES, points, columns, file + ":/" + name));
  }

  private static String item(String type, int bytes, long rows, int columns, String dataset) {
    return String.format(
        Locale.ROOT,
        "<DataItem Format=\"HDF\" NumberType=\"%s\" Precision=\"%d\" Dimensions=\"%s\">%s</DataItem>",
        type,
        bytes,
        columns == 1 ? Long.toString(rows) : rows + " " + columns,
        dataset);
  }
}
