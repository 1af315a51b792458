package org.pycno.io.gmsh;

import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.pycno.io.storage.AtomicFile;
import org.pycno.partition.EnvironmentException;
import org.pycno.partition.InputException;
import org.pycno.partition.PeriodicityException;
import org.pycno.partition.cell.Axes;
import org.pycno.partition.mesh.SimplexMesh;

/**
 * Makes a {@link ConvertedMesh} in a process of its own. That may use most of the machine's memory,
 * whereas a rank has only its share, and gives it all back.
 */
public final class Converter {
  private static final int BAD_MESH = 2;
  private static final int BAD_PERIODICITY = 3;
  private static final int CANNOT_WRITE = 4;
  private static final String SEPARATOR = "\0";

  private Converter() {}

  /** Throws {@link IOException} if the result cannot be written there. */
  static void run(Path gmsh, String periodic, String source, Path result) throws IOException {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:MaxRAMPercentage=80",
                "-Xlog:disable",
                "-cp",
                System.getProperty("java.class.path"),
                Converter.class.getName(),
                gmsh.toString(),
                periodic,
                source,
                result.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    List<String> messages = List.of(output.split(SEPARATOR, -1));
    int code = child.onExit().join().exitValue();
    switch (code) {
      case 0 -> {}
      case BAD_MESH -> throw new InputException(messages);
      case BAD_PERIODICITY -> throw new PeriodicityException(messages);
      case CANNOT_WRITE -> throw new IOException(output);
      default ->
          throw new EnvironmentException(
              "Converting "
                  + gmsh
                  + " ended with code "
                  + code
                  + ". It needs about half a gigabyte for a million cells.");
    }
  }

  /** Takes the arguments of {@link #run}. */
  public static void main(String[] arguments) {
    Path gmsh = Path.of(arguments[0]);
    Path result = Path.of(arguments[3]);
    try {
      System.err.println("Converting " + gmsh + " to " + result + "; later runs start from that.");
      convert(gmsh, arguments[1], arguments[2], result);
    } catch (InputException e) {
      fail(e instanceof PeriodicityException ? BAD_PERIODICITY : BAD_MESH, e.messages());
    } catch (OutOfMemoryError e) {
      fail(BAD_MESH, List.of(gmsh + ": the mesh is too large for this machine's memory"));
    } catch (IOException | HdfException e) {
      fail(CANNOT_WRITE, List.of(e.toString()));
    }
  }

  private static void convert(Path gmsh, String axes, String source, Path result)
      throws IOException {
    GmshFile file = GmshFile.read(gmsh);
    GmshNotes notes = file.notes();
    boolean[] periodic = new boolean[notes.dimension()];
    for (int axis = 0; axis < periodic.length; axis++) {
      periodic[axis] = axes.contains(Axes.name(axis));
    }
    SimplexMesh mesh = file.toMesh(periodic, Set.of());
    AtomicFile.write(result, path -> ConvertedMesh.write(path, source, notes, mesh));
  }

  private static void fail(int code, List<String> messages) {
    System.out.writeBytes(String.join(SEPARATOR, messages).getBytes(StandardCharsets.UTF_8));
    System.out.flush();
    System.exit(code);
  }
}
