package org.pycno.io.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class FieldPictureTest {
  @Test
  void decodesToViridisWithTheFirstRowAtTheBottom() throws IOException {
    double[] values = {1, 2, 3, -50, Double.NaN, 50};
    BufferedImage image = decode(FieldPicture.png(3, values, 1, 3));

    assertEquals(3, image.getWidth());
    assertEquals(2, image.getHeight());
    // Entries 0, 127 and 254 of matplotlib's table.
    assertEquals(0xff440154, image.getRGB(0, 1));
    assertEquals(0xff21908d, image.getRGB(1, 1));
    assertEquals(0xfffbe723, image.getRGB(2, 1));
    assertEquals(image.getRGB(0, 1), image.getRGB(0, 0));
    assertEquals(0, image.getRGB(1, 0) >>> 24);
    assertEquals(image.getRGB(2, 1), image.getRGB(2, 0));
  }

  @Test
  void lightnessRisesEvenlyAlongTheColourBar() throws IOException {
    BufferedImage bar = decode(FieldPicture.colorBar());
    int last = bar.getWidth() - 1;
    double low = lightness(bar.getRGB(0, 0));
    double high = lightness(bar.getRGB(last, 0));

    assertTrue(high - low > 70);
    for (int x = 0; x <= last; x++) {
      assertEquals(low + (high - low) * x / last, lightness(bar.getRGB(x, 0)), 2.5);
    }
  }

  /** CIE L* of an sRGB colour. */
  private static double lightness(int rgb) {
    double luminance =
        0.2126 * linear(rgb >> 16) + 0.7152 * linear(rgb >> 8) + 0.0722 * linear(rgb);
    return 116 * Math.cbrt(luminance) - 16;
  }

  private static double linear(int channel) {
    double value = (channel & 0xff) / 255.0;
    return value <= 0.04045 ? value / 12.92 : Math.pow((value + 0.055) / 1.055, 2.4);
  }

  private static BufferedImage decode(byte[] png) throws IOException {
    return ImageIO.read(new ByteArrayInputStream(png));
  }
}
