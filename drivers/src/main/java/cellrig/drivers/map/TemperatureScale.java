package cellrig.drivers.map;

/** How a chamber controller's panel is set to count. */
record TemperatureScale(double perDegree, boolean fahrenheit) {
    double toCelsius(double counted) {
        return fahrenheit ? (counted / perDegree - 32) / 1.8 : counted / perDegree;
    }

    double fromCelsius(double celsius) {
        return perDegree * (fahrenheit ? celsius * 1.8 + 32 : celsius);
    }
}
