package cellrig.drivers.map;

import cellrig.drivers.CellMonitor;
import cellrig.drivers.Chamber;
import cellrig.drivers.ChamberDriver;
import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerDriver;
import cellrig.drivers.Driver;
import cellrig.drivers.MonitorDriver;
import cellrig.drivers.sim.SimulatedChamber;
import cellrig.drivers.sim.SimulatedCycler;
import cellrig.drivers.sim.SimulatedMonitor;
import cellrig.formats.Dimension;
import cellrig.formats.InputFile;
import cellrig.formats.Library;
import cellrig.formats.YamlMap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The drivers that are a register map: {@code modbus}, with the user's own, and those named after a built-in one. */
public final class MapDrivers {
    private static final String OWN_MAP = "modbus";

    private MapDrivers() {}

    public static Library library() {
        return RegisterMap.LIBRARY;
    }

    public static CyclerDriver cycler() {
        return new CyclerDriver() {
            @Override
            public String name() {
                return OWN_MAP;
            }

            @Override
            public Attachment<Cycler, SimulatedCycler> read(YamlMap settings) {
                return new CyclerMap(file(OWN_MAP, settings, "accept_no_watchdog"), settings);
            }
        };
    }

    public static ChamberDriver chamber(String name) {
        return new ChamberDriver() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public Attachment<Chamber, SimulatedChamber> read(YamlMap settings) {
                return new ChamberMap(file(name, settings), settings);
            }
        };
    }

    public static MonitorDriver monitor(String name) {
        return new MonitorDriver() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public Attachment<CellMonitor, SimulatedMonitor> read(YamlMap settings) {
                return new MonitorMap(file(name, settings, "cells", "sensors"), settings);
            }
        };
    }

    /** Points by name, with their dimension if they have one. */
    static Map<String, Optional<Dimension>> points(Map<String, Dimension> measured, String... plain) {
        Map<String, Optional<Dimension>> all = new HashMap<>();
        measured.forEach((name, dimension) -> all.put(name, Optional.of(dimension)));
        Arrays.stream(plain).forEach(name -> all.put(name, Optional.empty()));
        return all;
    }

    private static InputFile file(String driver, YamlMap settings, String... ownKeys) {
        boolean own = driver.equals(OWN_MAP);
        settings.only(Driver.keys(Stream.of(
                        Stream.of("unit", "framing", "word_order"),
                        Stream.of("map").filter(key -> own),
                        Stream.of(ownKeys))
                .flatMap(keys -> keys)
                .toArray(String[]::new)));
        return own
                ? settings.required("map", "my-device.yaml").file(RegisterMap.LIBRARY)
                : RegisterMap.LIBRARY.builtIn(driver).orElseThrow();
    }
}
