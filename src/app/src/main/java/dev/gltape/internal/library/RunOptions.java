package dev.gltape.internal.library;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to run a library.
 *
 * @param targets each a target's name, with an optional {@code DEVICE=} in front
 * @param only the traces to run; none means all
 * @param strict whether a tolerated difference fails
 * @param jobs checks at once on this machine, and as many again on each remote target
 * @param reports the folder for a page about each failure, if any are wanted
 */
public record RunOptions(
    List<String> targets,
    List<Glob> only,
    Shard shard,
    boolean update,
    boolean strict,
    int jobs,
    @Nullable Path reports) {}
