package sheets.core.kit;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.expert.LanguageExpert;
import sheets.core.expert.Source;
import sheets.core.expert.StyledToken;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Progress;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.core.project.ExpertRegistryFactory;
import sheets.core.project.Project;
import sheets.core.project.StoreLock;
import sheets.core.project.language.CrashSafeExpertWrapper;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.storage.tables.WordIndexBuilder;

/** Tests an expert on a sample file: a round trip changes nothing, ids are stable, and broken text is tolerated. */
public final class ExpertContract {
    private static final int BREAKAGES = 300;
    private static final int FRAGMENTS_TRIED = 25;
    private static final String RUBBISH = "{}()[]<>\"'`\\/*#;,:=- \n\r\t\u00e9\ufffd";

    private final LanguageExpert expert;
    private final Source sample;
    private final Set<String> faults = new LinkedHashSet<>();

    private ExpertContract(LanguageExpert expert, Source sample) {
        this.expert = expert;
        this.sample = sample;
    }

    /** Returns a message for each violation. The sample must be a valid file with a few fragments. */
    public static List<String> check(LanguageExpert expert, Source sample) {
        var contract = new ExpertContract(expert, sample);
        if (!expert.claims(sample.path())) {
            return List.of(sample.path() + ": the expert does not claim it.");
        }
        try {
            Path folder = Files.createTempDirectory("sheets-contract").toRealPath();
            try {
                contract.inProject(folder);
            } finally {
                delete(folder);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        contract.onBrokenText();
        return List.copyOf(contract.faults);
    }

    private void inProject(Path folder) throws IOException {
        Path file = folder.resolve(sample.path());
        Files.createDirectories(requireNonNull(file.getParent()));
        Files.writeString(file, sample.text());
        StoreLock lock = StoreLock.tryAcquire(folder).orElseThrow();
        ExpertRegistry experts = ExpertRegistryFactory.of(List.of(expert), this::fault);
        try (var project = new Project(lock, experts, Map.of(), Clock.systemUTC(), this::fault)) {
            Map<FragmentId, String> ids = addresses(project);
            if (ids.size() < 2) {
                String cause = experts.forPath(sample.path())
                        .rejectionOf(sample)
                        .map(it -> ": " + it.message() + ", at line " + it.line() + ", column " + it.column())
                        .orElse("");
                fault("it finds no fragment" + cause);
                return;
            }
            roundTrip(project, ids, file);
            String text = sample.text();
            String otherLineEnds = text.replaceAll("\\R", text.contains("\r") ? "\n" : "\r\n");
            for (String changed : List.of(text + "\n", otherLineEnds, text)) {
                Files.writeString(file, changed);
                expect(addresses(project).equals(ids), "ids or addresses change with the line ends");
            }
            int half = text.codePointCount(0, text.length()) / 2;
            Files.writeString(file, text.substring(0, text.offsetByCodePoints(0, half)));
            addresses(project);
            Files.writeString(file, sample.text());
            expect(
                    named(addresses(project)).equals(named(ids)),
                    "ids do not come back after the file has been truncated and then restored");
            project.validate().forEach(this::fault);
        }
    }

    private void roundTrip(Project project, Map<FragmentId, String> ids, Path file) throws IOException {
        for (FragmentId id :
                ids.keySet().stream().skip(1).limit(FRAGMENTS_TRIED).toList()) {
            String address = requireNonNull(ids.get(id));
            try (Snapshot snapshot = project.snapshot()) {
                Fragment fragment = snapshot.get(id);
                expect(expert.kinds().contains(fragment.kind()), "it does not declare the kind " + fragment.kind());
                expect(
                        snapshot.resolve(address).id().equals(id),
                        "the address " + address + " leads to another fragment");
                Stream.of(View.values()).forEach(fragment::view);
                // The extra line end forces a syntax check and a new split, and is dropped before writing.
                project.apply(Transaction.of("Edit", new Change.Replace(id, fragment.text() + "\n", null, false)));
                boolean sameText = Files.readString(file).equals(sample.text());
                expect(
                        sameText && addresses(project).equals(ids),
                        "writing " + address + " back changes the file or its ids");
            } catch (Refusal refusal) {
                fault(refusal.getMessage());
            }
        }
    }

    private void onBrokenText() {
        var random = new Random(1);
        List<String> crashes = new ArrayList<>();
        CrashSafeExpertWrapper language =
                ExpertRegistryFactory.of(List.of(expert), crashes::add).forPath(sample.path());
        for (int round = 0; round < BREAKAGES && crashes.isEmpty(); round++) {
            var text = new StringBuilder(sample.text());
            int at = round == 0 ? 0 : random.nextInt(text.length() + 1);
            switch (round % 3) {
                case 0 -> text.setLength(at);
                case 1 -> text.delete(at, at + 1 + random.nextInt(12));
                default -> text.insert(at, RUBBISH.charAt(random.nextInt(RUBBISH.length())));
            }
            language.split(new Source(sample.path(), text.toString()))
                    .ifPresent(outline -> language.sentinels()
                            .forEach(sentinel -> language.index(sentinel, outline, new WordIndexBuilder())));
            int covered = 0;
            for (StyledToken token : language.highlight(sample.path(), text.toString())) {
                expect(
                        token.start() >= covered && token.end() >= token.start() && token.end() <= text.length(),
                        "its styled tokens overlap, or are out of order");
                covered = token.end();
            }
            crashes.stream()
                    .findFirst()
                    .ifPresent(crash -> fault("with the text broken at offset " + at + ": " + crash));
        }
    }

    private Map<FragmentId, String> addresses(Project project) {
        project.catchUp(Progress.UNSEEN);
        Map<FragmentId, String> found = new LinkedHashMap<>();
        try (Snapshot snapshot = project.snapshot()) {
            snapshot.files()
                    .forEach(file -> snapshot.fragmentsOf(file).forEach(it -> found.put(it.id(), it.address())));
        }
        return found;
    }

    /** Keeps only the named fragments. An unnamed one cannot be recognised after it has been cut in two. */
    private static Map<FragmentId, String> named(Map<FragmentId, String> all) {
        Map<FragmentId, String> named = new HashMap<>(all);
        named.values().removeIf(address -> address.matches("(?s).*[@~]\\d.*"));
        return named;
    }

    private void expect(boolean holds, String otherwise) {
        if (!holds) {
            fault(otherwise);
        }
    }

    private void fault(String what) {
        faults.add(sample.path() + ": " + what + (what.endsWith(".") ? "" : "."));
    }

    private static void delete(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
