package org.pycno.io.results;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pycno.partition.cell.Axes;

/** The text of fields.xdmf. Its paths are relative, so the folder can be moved. */
record XdmfIndex(int dimension, long points, long cells, int bytesPerIndex, int bytesPerValue) {
  /** A series in time, given the entries of its members. */
  static String collection(String name, String entries) {
    return String.format(
        Locale.ROOT,
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <Xdmf Version="3.0">
          <Domain>
            <Grid Name="%s" GridType="Collection" CollectionType="Temporal">
        %s    </Grid>
          </Domain>
        </Xdmf>
        """,
        name,
        entries);
  }

  /** The entry for a file of a {@link GridSeries}. XDMF lists z first, and a plane is one layer. */
  static String regularGrid(HdfFile file, String path, double time, int dimension) {
    Function<String, String> along =
        prefix ->
            IntStream.of(2, 1, 0)
                .mapToObj(
                    axis ->
                        axis < dimension
                            ? file.getAttribute(prefix + Axes.name(axis)).getData().toString()
                            : prefix.startsWith("origin") ? "0" : "1")
                .collect(Collectors.joining(" "));
    StringBuilder attributes = new StringBuilder();
    String points = "";
    for (Node node : file) {
      Dataset dataset = (Dataset) node;
      int[] shape = dataset.getDimensions();
      points =
          (dimension == 2 ? "1 " : "")
              + Arrays.stream(shape, 0, dimension)
                  .mapToObj(Integer::toString)
                  .collect(Collectors.joining(" "));
      attributes.append(
          attribute(
              node.getName(),
              shape.length > dimension,
              item(
                  "Float",
                  dataset.getDataType().getSize(),
                  points + (shape.length > dimension ? " 3" : ""),
                  path + ":/" + node.getName())));
    }
    return String.format(
        Locale.ROOT,
        """
              <Grid Name="fields" GridType="Uniform">
                <Time Value="%s"/>
                <Topology TopologyType="3DCoRectMesh" Dimensions="%s"/>
                <Geometry GeometryType="ORIGIN_DXDYDZ">
                  <DataItem Format="XML" NumberType="Float" Precision="8" Dimensions="3">%s</DataItem>
                  <DataItem Format="XML" NumberType="Float" Precision="8" Dimensions="3">%s</DataItem>
                </Geometry>
        %s      </Grid>
        """,
        time,
        points,
        along.apply("origin_"),
        along.apply("spacing_"),
        attributes);
  }

  /** Describes a series, given the number of columns of each field of each snapshot. */
  String text(RunFolder folder, Map<Snapshot, Map<String, Integer>> series) {
    StringBuilder xml = new StringBuilder();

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
      entry
          .getValue()
          .forEach(
              (name, count) ->
                  xml.append(
                      attribute(
                          name,
                          count > 1,
                          item("Float", bytesPerValue, points, count, file + ":/" + name))));
      xml.append("      </Grid>\n");
    }
    return collection("fields", xml.toString());
  }

  private static String attribute(String name, boolean isVector, String item) {
    return String.format(
        Locale.ROOT,
        """
                <Attribute Name="%s" AttributeType="%s" Center="Node">
                  %s
                </Attribute>
        """,
        name,
        isVector ? "Vector" : "Scalar",
        item);
  }

  private static String item(String type, int bytes, long rows, int columns, String dataset) {
    return item(type, bytes, columns == 1 ? Long.toString(rows) : rows + " " + columns, dataset);
  }

  private static String item(String type, int bytes, String dimensions, String dataset) {
    return String.format(
        Locale.ROOT,
        "<DataItem Format=\"HDF\" NumberType=\"%s\" Precision=\"%d\" Dimensions=\"%s\">%s</DataItem>",
        type,
        bytes,
        dimensions,
        dataset);
  }
}
