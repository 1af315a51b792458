package org.pycno.io.report;

import java.util.Locale;

/** A headed part of the page. One with an empty body is left out. */
record Section(String title, String note, Html body) {
  Html link() {
    return Html.tag("a href='#" + anchor() + "'", title);
  }

  Html html() {
    Html introduction = note.isEmpty() ? Html.EMPTY : Html.note(note);
    return Html.tag("section id='" + anchor() + "'", Html.tag("h2", title), introduction, body);
  }

  private String anchor() {
    return title.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
  }
}
