package cellrig.drivers.map;

import cellrig.drivers.CellMonitor;
import cellrig.drivers.Chamber;
import cellrig.drivers.ChamberDriver;
import cellrig.drivers.Cycler;
import cellrig.drivers.CyclerDriver;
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
import java.util.List;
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
                return new CyclerMap(file(OWN_MAP, settings), settings, keys(OWN_MAP, "accept_no_watchdog"));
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
                return new ChamberMap(file(name, settings), settings, keys(name));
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
                return new MonitorMap(file(name, settings), settings, keys(name, "cells", "sensors"));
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

    private static List<String> keys(String driver, String... own) {
        return Stream.concat(Stream.of("map").filter(key -> driver.equals(OWN_MAP)), Stream.of(own))
                .toList();
    }

    private static InputFile file(String driver, YamlMap settings) {
        return driver.equals(OWN_MAP)
                ? settings.required("map", "my-device.yaml").file(RegisterMap.LIBRARY)
                : RegisterMap.LIBRARY.builtIn(driver).orElseThrow();
    }
}
