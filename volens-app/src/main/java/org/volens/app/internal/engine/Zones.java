package org.volens.app.internal.engine;

import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneRules;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Files and saved fits hold offsets, but the times of pandas and R need the name of a zone. */
final class Zones {
  /** Of the many zones that keep the same time, the one that a reader would expect. */
  private static final List<String> MARKETS =
      List.of(
          "America/New_York",
          "America/Chicago",
          "Europe/London",
          "Europe/Berlin",
          "Asia/Tokyo",
          "Asia/Shanghai",
          "Asia/Kolkata",
          "Australia/Sydney",
          "Pacific/Auckland",
          "America/Los_Angeles",
          "America/Sao_Paulo",
          "Europe/Athens");

  private Zones() {}

  /** A zone that has all these offsets at their times. */
  static Optional<String> keeping(List<OffsetDateTime> times) {
    Stream<String> others =
        ZoneId.getAvailableZoneIds().stream()
            .filter(name -> name.matches("(Africa|America|Asia|Australia|Etc|Europe|Pacific)/.*"))
            .sorted(
                Comparator.comparing((String name) -> !name.startsWith("Etc/"))
                    .thenComparing(name -> name));
    return Stream.concat(MARKETS.stream(), others).filter(name -> keeps(name, times)).findFirst();
  }

  private static boolean keeps(String name, List<OffsetDateTime> times) {
    ZoneRules rules = ZoneId.of(name).getRules();
    return times.stream()
        .allMatch(time -> rules.getOffset(time.toInstant()).equals(time.getOffset()));
  }
}
