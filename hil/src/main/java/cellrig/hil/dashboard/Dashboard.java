package cellrig.hil.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import cellrig.drivers.time.MonotonicClock;
import cellrig.formats.Location;
import cellrig.hil.folder.Json;
import cellrig.hil.loop.Controls;
import cellrig.hil.report.Chart;
import cellrig.hil.report.Page;
import io.javalin.Javalin;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.ConflictResponse;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.UnauthorizedResponse;
import io.javalin.util.JavalinException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** Serves a {@link Board}. It has threads of its own, so a slow browser costs the run nothing. */
public final class Dashboard implements AutoCloseable {
    private static final int LONGEST_NOTE = 2000;
    private static final int MOST_THREADS = 16;
    /** The page asks twice a second, so this lets it see how the run ended. */
    private static final Duration LINGER = Duration.ofMillis(1500);

    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript");
    private static final Map<String, String> FILES = Map.of(
            "/", "/cellrig/hil/dashboard/index.html",
            "/dashboard.js", "/cellrig/hil/dashboard/dashboard.js",
            "/dashboard.css", "/cellrig/hil/dashboard/dashboard.css",
            "/charts.js", "charts.js",
            "/page.css", "page.css",
            "/uplot.js", Page.UPLOT + "uPlot.iife.min.js",
            "/uplot.css", Page.UPLOT + "uPlot.min.css");

    private final Board board;
    private final String host;
    private final Access access;
    private final Javalin server;
    private volatile long askedNanos = System.nanoTime() - 2 * LINGER.toNanos();

    /** Port 0 stands for any free one. */
    public Dashboard(Board board, String host, int port) {
        this.board = board;
        this.host = host;
        access = new Access(host);
        server = Javalin.create(config -> {
            QueuedThreadPool threads = new QueuedThreadPool(MOST_THREADS, 4);
            threads.setName("dashboard");
            threads.setDaemon(true);
            config.jetty.threadPool = threads;
            config.showJavalinBanner = false;
            config.startupWatcherEnabled = false;
            config.http.maxRequestSize = 8L * LONGEST_NOTE;
            config.http.disableCompression();
        });
        route();
        try {
            server.start(host, port);
        } catch (JavalinException e) {
            throw Location.of("--dashboard")
                    .error(
                            "cannot listen on port " + port + " of " + Location.quote(host),
                            "Choose a free port, and an address of this machine.");
        }
    }

    public Board board() {
        return board;
    }

    /** The token stands after the '#', which a browser never sends. */
    public String url() {
        String name = host.equals("0.0.0.0") ? "127.0.0.1" : host.contains(":") ? "[" + host + "]" : host;
        return "http://" + name + ":" + server.port() + "/#token=" + access.token();
    }

    @Override
    public void close() {
        if (System.nanoTime() - askedNanos < LINGER.toNanos()) {
            MonotonicClock.REAL.sleep(LINGER);
        }
        server.stop();
    }

    private void route() {
        server.before(this::admit);
        FILES.forEach((path, resource) -> server.get(
                path,
                request -> request.contentType(
                                TYPES.get(resource.substring(resource.lastIndexOf('.') + 1)) + "; charset=utf-8")
                        .result(Page.resource(resource).getBytes(UTF_8))));
        server.get("/api/status", request -> {
            askedNanos = System.nanoTime();
            answer(request, Json.line(board.status()));
        });
        server.get(
                "/api/channels/{id}/charts",
                request -> answer(
                        request,
                        channel(request).charts().stream()
                                .map(Chart::toJson)
                                .collect(Collectors.joining(",", "[", "]"))));
        server.get(
                "/api/channels/{id}/events",
                request -> answer(request, Json.line(channel(request).events())));
        server.post("/api/channels/{id}/{action}", request -> act(request, () -> List.of(channel(request))));
        server.post("/api/{action}", request -> act(request, board::views));
        server.get(
                "/metrics",
                request -> request.contentType(Metrics.CONTENT_TYPE)
                        .result(new Metrics(board.status().channels()).toText()));
    }

    private void admit(Context request) {
        request.header("Content-Security-Policy", "default-src 'self'; img-src data:; frame-ancestors 'none'")
                .header("X-Content-Type-Options", "nosniff")
                .header("Cache-Control", "no-store");
        if (!access.mayLook(request.header("Host"), request.header("Origin"))) {
            throw new ForbiddenResponse("Open the dashboard by the address that cellrig printed.");
        }
    }

    private void act(Context request, Supplier<List<ChannelView>> channels) {
        if (!access.mayAct(request.header("Authorization"))) {
            throw new UnauthorizedResponse("Controls need this run's token: open the address that cellrig printed.");
        }
        Controls.Action action = Arrays.stream(Controls.Action.values())
                .filter(one -> one.word().equals(request.pathParam("action")))
                .findFirst()
                .orElseThrow(() -> new NotFoundResponse("The actions are stop, pause, continue, skip and note."));
        if (!board.isSteerable() && action != Controls.Action.STOP && action != Controls.Action.NOTE) {
            throw new ConflictResponse("Another program plays this test.");
        }
        String text = action == Controls.Action.NOTE ? note(request) : "by the operator";
        if (channels.get().stream()
                .filter(channel -> channel.ask(action, text))
                .toList()
                .isEmpty()) {
            throw new ConflictResponse("The run is over.");
        }
        answer(request.status(HttpStatus.ACCEPTED), "{}");
    }

    private static String note(Context request) {
        return Json.parse(new String(request.bodyAsBytes(), UTF_8))
                .map(body -> body.path("text").asText("").strip())
                .filter(text -> !text.isEmpty() && text.length() <= LONGEST_NOTE)
                .orElseThrow(() ->
                        new BadRequestResponse("Send {\"text\": \"...\"}, of up to " + LONGEST_NOTE + " characters."));
    }

    private ChannelView channel(Context request) {
        List<ChannelView> views = board.views();
        String id = request.pathParam("id");
        if (!id.matches("[1-9]\\d{0,3}") || Integer.parseInt(id) > views.size()) {
            throw new NotFoundResponse("The channels are 1 to " + views.size() + ".");
        }
        return views.get(Integer.parseInt(id) - 1);
    }

    private static void answer(Context request, String json) {
        request.contentType("application/json").result(json.getBytes(UTF_8));
    }
}
