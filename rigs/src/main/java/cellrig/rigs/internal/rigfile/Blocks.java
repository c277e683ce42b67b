package cellrig.rigs.internal.rigfile;

import cellrig.formats.YamlMap;
import cellrig.formats.YamlValue;
import java.util.List;
import java.util.Optional;

/** The same block in a channel and at the top of its rig file. Each key comes from the first that has it. */
record Blocks(List<YamlMap> maps) {
    static Blocks of(List<YamlMap> holders, String key, List<String> known) {
        return new Blocks(holders.stream()
                .flatMap(holder -> holder.optional(key).stream())
                .map(block -> block.map().only(known))
                .toList());
    }

    Optional<YamlValue> value(String key) {
        return maps.stream().flatMap(map -> map.optional(key).stream()).findFirst();
    }
}
