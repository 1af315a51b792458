package org.pycno.jobs.pairs;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.pycno.partition.InputException;

/** Chooses few cases among which every two features meet, unless the case reader refuses them. */
final class Pairing {
  private static final int CANDIDATES = 200;

  final List<Set<Feature>> cases = new ArrayList<>();
  final Set<Set<Feature>> refused = new LinkedHashSet<>();

  private final Set<Set<Feature>> unmet = pairsOf(List.of(Feature.values()));
  private final Random random;

  Pairing(long seed) {
    random = new Random(seed);
    while (!unmet.isEmpty()) {
      Set<Feature> best =
          Stream.generate(this::candidate)
              .limit(CANDIDATES)
              .flatMap(Optional::stream)
              .max(
                  Comparator.comparingLong(
                      c -> pairsOf(c).stream().filter(unmet::contains).count()))
              .orElseThrow(() -> new AssertionError("no case can hold " + unmet.iterator().next()));
      Optional<String> refusal = refusal(best);
      if (refusal.isEmpty()) {
        cases.add(best);
        unmet.removeAll(pairsOf(best));
      } else {
        // A refused case must not take its innocent pairs with it.
        List<Set<Feature>> guilty = pairsOf(best).stream().filter(Pairing::isRefused).toList();
        assertTrue(refused.addAll(guilty), best + " is refused for no pair: " + refusal.get());
        guilty.forEach(unmet::remove);
      }
    }
  }

  static Set<Set<Feature>> pairsOf(Collection<Feature> features) {
    Set<Set<Feature>> pairs = new LinkedHashSet<>();
    for (Feature a : features) {
      features.stream()
          .filter(b -> a.compareTo(b) < 0 && !a.group.equals(b.group))
          .forEach(b -> pairs.add(EnumSet.of(a, b)));
    }
    return pairs;
  }

  /** Starts from a pair that has not met, and adds from each group what meets the most others. */
  private Optional<Set<Feature>> candidate() {
    Set<Feature> chosen = EnumSet.copyOf(unmet.iterator().next());
    List<List<Feature>> groups =
        new ArrayList<>(
            Stream.of(Feature.values())
                .collect(groupingBy(feature -> feature.group, LinkedHashMap::new, toList()))
                .values());
    groups.removeIf(group -> !Collections.disjoint(group, chosen));
    Collections.shuffle(groups, random);
    for (List<Feature> group : groups) {
      Collections.shuffle(group, random);
      Optional<Feature> next =
          group.stream()
              .filter(feature -> count(refused, feature, chosen) == 0)
              .max(Comparator.comparingLong(feature -> count(unmet, feature, chosen)));
      if (next.isEmpty()) {
        return Optional.empty();
      }
      chosen.add(next.get());
    }
    return Optional.of(chosen);
  }

  private static long count(Set<Set<Feature>> pairs, Feature feature, Set<Feature> others) {
    return others.stream().filter(other -> pairs.contains(EnumSet.of(feature, other))).count();
  }

  private static boolean isRefused(Set<Feature> pair) {
    Optional<String> refusal = refusal(pair);
    refusal.ifPresent(
        text ->
            assertTrue(
                pair.stream().allMatch(feature -> text.contains(feature.word)),
                pair + " is refused, but not by name: " + text));
    return refusal.isPresent();
  }

  private static Optional<String> refusal(Set<Feature> features) {
    try {
      new Tank(features).toCase();
      return Optional.empty();
    } catch (InputException refusal) {
      return Optional.of(refusal.getMessage());
    }
  }
}
