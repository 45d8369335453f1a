package sheets.java.bind.cache;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Edition;
import sheets.java.bind.source.CodeHint;
import sheets.java.bind.source.FileApiSignature;
import sheets.java.bind.source.FileApiSignature.Member;
import sheets.java.bind.source.FragmentBindings;
import sheets.java.bind.source.JavaSymbol;

/**
 * Stores a {@link BindingCache} on disk. Everything in it can be recomputed. So a file that is damaged, or was written
 * by another version of Sheets or of the JDK, counts as absent, and write errors are ignored.
 */
final class BindingCacheStore {
    /** Increase this when bindings, hints, API signatures or the file layout change. */
    private static final int FORMAT = 7;

    private static final String STATE = "state";

    private final Path folder;

    BindingCacheStore(Path folder) {
        this.folder = folder;
    }

    Optional<BindingCache.State> readState() {
        return read(STATE, in -> {
            var state = new BindingCache.State();
            state.epoch = in.wide();
            state.generation = in.number();
            in.repeat(() -> state.files.put(
                    in.text(), new BindingCache.Seen(in.wide(), in.text(), in.text(), in.list(in::text))));
            in.repeat(() -> state.shapes.put(in.text(), new FileApiSignature(in.list(() -> readMember(in)))));
            in.repeat(() -> state.changedAt.put(in.number(), in.number()));
            return state;
        });
    }

    boolean write(BindingCache.State state) {
        BinaryCacheCodec.Out out = new BinaryCacheCodec.Out().wide(state.epoch).number(state.generation);
        out.map(state.files, (path, seen) -> {
            out.text(path).wide(seen.digest()).text(seen.set());
            out.text(seen.packageName()).list(seen.types(), out::text);
        });
        out.map(state.shapes, (path, shape) -> out.text(path).list(shape.members(), it -> write(it, out)));
        out.map(state.changedAt, (key, generation) -> out.number(key).number(generation));
        return write(STATE, out, true);
    }

    private static Member readMember(BinaryCacheCodec.In in) {
        return new Member(in.choice(FileApiSignature.Sort.values()), in.number(), in.number(), in.wide(), in.numbers());
    }

    private static void write(Member member, BinaryCacheCodec.Out out) {
        out.choice(member.sort()).number(member.name()).number(member.owner());
        out.wide(member.hash()).numbers(member.mentions());
    }

    Optional<BindingCache.Entry> readEntry(String path, long epoch) {
        return read(nameFor(path), in -> {
            if (in.wide() != epoch || !in.text().equals(path)) {
                return null;
            }
            long digest = in.wide();
            long fingerprint = in.wide();
            long[] keys = in.list(in::wide).stream().mapToLong(Long::longValue).toArray();
            var entry = new BindingCache.Entry(path, digest, fingerprint, keys, new HashMap<>());
            List<JavaSymbol> symbols = in.list(() -> new JavaSymbol(
                    in.choice(JavaSymbol.Sort.values()), in.text(), in.text(), in.text(), in.text(), in.flag()));
            in.repeat(() -> entry.kept()
                    .put(in.wide(), new BindingCache.Kept(readBinding(in, symbols), in.number(), in.numbers())));
            return entry;
        });
    }

    void write(BindingCache.Entry entry, long epoch) {
        Map<JavaSymbol, Integer> symbols = new LinkedHashMap<>();
        for (BindingCache.Kept kept : entry.kept().values()) {
            Stream.concat(
                            kept.binding().references().stream().map(FragmentBindings.Reference::symbol),
                            kept.binding().links().stream().flatMap(link -> Stream.of(link.lower(), link.upper())))
                    .filter(Objects::nonNull)
                    .forEach(symbol -> symbols.putIfAbsent(symbol, symbols.size()));
        }
        var out = new BinaryCacheCodec.Out();
        out.wide(epoch).text(entry.path()).wide(entry.digest()).wide(entry.fingerprint());
        out.list(Arrays.stream(entry.keys()).boxed().toList(), out::wide);
        out.list(symbols.keySet(), it -> {
            out.choice(it.sort()).text(it.name()).text(it.address());
            out.text(it.file()).text(it.part()).flag(it.implicit());
        });
        out.map(entry.kept(), (key, kept) -> {
            write(kept.binding(), symbols, out.wide(key));
            out.number(kept.generation()).numbers(kept.dependencies());
        });
        write(nameFor(entry.path()), out, false);
    }

    private static void write(FragmentBindings binding, Map<JavaSymbol, Integer> symbols, BinaryCacheCodec.Out out) {
        out.list(binding.references(), it -> {
            out.number(it.start()).number(it.end()).choice(it.role()).text(it.name());
            out.number(symbols.getOrDefault(it.symbol(), -1));
        });
        out.list(binding.links(), it -> {
            out.number(symbols.getOrDefault(it.lower(), -1));
            out.number(symbols.getOrDefault(it.upper(), -1)).number(it.start());
        });
        out.list(binding.problems(), it -> {
            out.number(it.start()).number(it.end()).flag(it.isError());
            out.text(it.code()).text(it.message());
        });
        out.choice(binding.checked());
        out.list(
                binding.hints(),
                it -> out.choice(it.sort()).number(it.start()).number(it.end()).text(it.message()));
    }

    void delete(String path) {
        try {
            Files.deleteIfExists(folder.resolve(nameFor(path)));
        } catch (IOException ignored) {
            // A stale entry is harmless, since it is validated before use.
        }
    }

    private static FragmentBindings readBinding(BinaryCacheCodec.In in, List<JavaSymbol> symbols) {
        var roles = FragmentBindings.Role.values();
        return new FragmentBindings(
                in.list(() -> new FragmentBindings.Reference(
                        in.number(), in.number(), in.choice(roles), in.text(), symbolAt(in.number(), symbols))),
                in.list(() -> new FragmentBindings.InheritanceLink(
                        symbolAt(in.number(), symbols), symbols.get(in.number()), in.number())),
                in.list(() -> new FragmentBindings.CompilerProblem(
                        in.number(), in.number(), in.flag(), in.text(), in.text())),
                in.choice(FragmentBindings.Checked.values()),
                in.list(() -> new CodeHint(in.choice(CodeHint.Sort.values()), in.number(), in.number(), in.text())));
    }

    private static @Nullable JavaSymbol symbolAt(int index, List<JavaSymbol> symbols) {
        return index < 0 ? null : symbols.get(index);
    }

    private static String nameFor(String path) {
        return Edition.of(path).toString();
    }

    private static long maker() {
        return Edition.of(FORMAT + " " + Runtime.version()).hash();
    }

    private <T> Optional<T> read(String name, Function<BinaryCacheCodec.In, @Nullable T> reader) {
        try {
            return BinaryCacheCodec.In.of(Files.readAllBytes(folder.resolve(name)), maker())
                    .map(reader);
        } catch (IOException absent) {
            return Optional.empty();
        }
    }

    private boolean write(String name, BinaryCacheCodec.Out content, boolean durably) {
        try {
            // Never create the store's own folder, which would then lack the file that hides it from git.
            if (!Files.isDirectory(folder)
                    && Files.isDirectory(folder.resolve("../../..").normalize())) {
                Files.createDirectories(folder);
            }
            try (var out = new FileOutputStream(folder.resolve(name).toFile())) {
                out.write(content.sealed(maker()));
                if (durably) {
                    out.getFD().sync();
                }
            }
            return true;
        } catch (IOException unwritable) {
            return false;
        }
    }
}
