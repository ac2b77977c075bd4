package org.phasefix.io.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.phasefix.io.InputException;

/** Expands {@code *} and {@code ?} in any part of a path, in either case of letters. */
final class Wildcards {
    private Wildcards() {}

    /** Returns the matches in order of name. A file that really has the name is its only match. */
    static List<Path> expand(String pattern) throws IOException {
        Path path;
        try {
            path = Path.of(pattern);
        } catch (InvalidPathException invalid) {
            throw new InputException(pattern + ": not a valid path", invalid);
        }
        if (Files.exists(path)) {
            return List.of(path);
        }
        List<Path> matches = List.of(Objects.requireNonNullElse(path.getRoot(), Path.of("")));
        for (Path part : path) {
            List<Path> deeper = new ArrayList<>();
            for (Path folder : matches) {
                deeper.addAll(children(folder, part.toString()));
            }
            matches = deeper;
        }
        if (matches.isEmpty()) {
            throw new InputException(pattern + (hasWildcard(pattern) ? ": no file matches" : ": no such file"));
        }
        if (matches.size() > 1 && !hasWildcard(pattern)) {
            throw new InputException(pattern + ": no such file, but several that differ only in case");
        }
        return matches;
    }

    private static boolean hasWildcard(String text) {
        return text.indexOf('*') >= 0 || text.indexOf('?') >= 0;
    }

    private static List<Path> children(Path folder, String part) throws IOException {
        if (Files.exists(folder.resolve(part))) {
            return List.of(folder.resolve(part));
        }
        if (!Files.isDirectory(folder) || !Files.isReadable(folder)) {
            return List.of();
        }
        String expression = Pattern.quote(part).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q");
        Pattern name = Pattern.compile("(?!\\.)" + expression, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
        try (Stream<Path> children = Files.list(folder)) {
            return children.filter(child ->
                            name.matcher(String.valueOf(child.getFileName())).matches())
                    .sorted()
                    .toList();
        }
    }
}
