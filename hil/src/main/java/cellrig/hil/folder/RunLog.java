package cellrig.hil.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import cellrig.drivers.link.Conversation;
import ch.qos.logback.classic.AsyncAppender;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.FileAppender;
import ch.qos.logback.core.OutputStreamAppender;
import ch.qos.logback.core.filter.Filter;
import ch.qos.logback.core.spi.FilterReply;
import java.io.Closeable;
import java.io.OutputStream;
import java.nio.file.Path;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** Sends cellrig's log to a run's folder, for as long as it is open. */
public final class RunLog implements AutoCloseable {
    private static final String OWNER = "log";

    private final FileAppender<ILoggingEvent> appender = new FileAppender<>();

    RunLog(Path file) {
        LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
        appender.setContext(context);
        appender.setFile(file.toString());
        appender.setEncoder(encoder(context, "%d{yyyy-MM-dd'T'HH:mm:ss.SSSX,UTC} %-5level [%thread] %msg%n"));
        // What one channel logs goes only to its own folder; what ports and the chamber log goes to all.
        MDC.put(OWNER, file.toString());
        appender.addFilter(new Filter<>() {
            @Override
            public FilterReply decide(ILoggingEvent event) {
                return event.getMDCPropertyMap()
                                .getOrDefault(OWNER, file.toString())
                                .equals(file.toString())
                        ? FilterReply.NEUTRAL
                        : FilterReply.DENY;
            }
        });
        appender.start();
        keepOffTheConsole().addAppender(appender);
    }

    /** Writes every frame on every port to a stream, with its time, until the result is closed. */
    public static Closeable trace(OutputStream out) {
        LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
        OutputStreamAppender<ILoggingEvent> writer = new OutputStreamAppender<>();
        writer.setContext(context);
        writer.setEncoder(encoder(context, "%d{HH:mm:ss.SSSSSS,UTC} %msg%n"));
        writer.setOutputStream(out);
        writer.start();
        // A slow disk must not hold up a port.
        AsyncAppender queue = new AsyncAppender();
        queue.setContext(context);
        queue.setQueueSize(1 << 14);
        queue.setDiscardingThreshold(0);
        queue.setNeverBlock(true);
        queue.addAppender(writer);
        queue.start();
        ch.qos.logback.classic.Logger logger = context.getLogger(Conversation.TRACE_LOG);
        logger.setAdditive(false);
        logger.setLevel(Level.DEBUG);
        logger.addAppender(queue);
        return () -> {
            logger.setLevel(Level.OFF);
            logger.detachAndStopAllAppenders();
        };
    }

    private static PatternLayoutEncoder encoder(LoggerContext context, String pattern) {
        PatternLayoutEncoder encoder = new PatternLayoutEncoder();
        encoder.setContext(context);
        encoder.setCharset(UTF_8);
        encoder.setPattern(pattern);
        encoder.start();
        return encoder;
    }

    /** The console is for progress and results. */
    public static ch.qos.logback.classic.Logger keepOffTheConsole() {
        LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
        context.getLogger("io.javalin").setLevel(Level.OFF);
        context.getLogger("org.eclipse.jetty").setLevel(Level.OFF);
        ch.qos.logback.classic.Logger logger = context.getLogger("cellrig");
        logger.setAdditive(false);
        logger.setLevel(Level.INFO);
        return logger;
    }

    @Override
    public void close() {
        keepOffTheConsole().detachAppender(appender);
        appender.stop();
    }
}
