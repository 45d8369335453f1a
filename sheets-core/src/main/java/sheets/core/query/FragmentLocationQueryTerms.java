package sheets.core.query;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.model.AttributeValue;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Plane;
import sheets.core.model.Snapshot;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.storage.snapshot.CodeFragment;
import sheets.core.term.Term;
import sheets.core.term.TermDeclaration.Argument;

/** Core's query terms about a fragment's location: its address, container, sheets, attributes and plane. */
final class FragmentLocationQueryTerms {

    private FragmentLocationQueryTerms() {}

    static Term at(Argument value) {
        return new PredicateTerm("are at " + value.describeTargets(), value::isTarget)
                .within(() -> filesOf(value.targets()));
    }

    static Term in(Argument value) {
        return new PredicateTerm("are inside " + value.describeTargets(), it -> {
                    Optional<Fragment> owner = it.owner();
                    while (owner.isPresent() && !value.isTarget(owner.get())) {
                        owner = owner.get().owner();
                    }
                    return owner.isPresent();
                })
                .optionallyWithin(() -> Optional.of(value.targets())
                        .filter(targets -> targets.stream()
                                .allMatch(target -> target.shownPlace().isPresent()))
                        .map(FragmentLocationQueryTerms::filesOf));
    }

    static Term sheet(Argument value, ExpertRegistry experts) {
        Snapshot snapshot = value.snapshot();
        Fragment sheet = value.targets().get(0);
        if (!sheet.kind().is(Kind.SHEET)) {
            List<Fragment> shown = experts.core().shownBy(snapshot, sheet);
            Set<FragmentId> ids = shown.stream().map(Fragment::id).collect(Collectors.toSet());
            return new PredicateTerm("are in the document " + sheet.address(), it -> ids.contains(it.id()))
                    .within(() -> filesOf(shown));
        }
        Predicate<Fragment> isListed = it -> snapshot.sheetsShowing(it.id()).contains(sheet.id());
        return new PredicateTerm("are on the sheet \"" + sheet.name() + "\"", isListed)
                .within(() -> filesOf(sheet.contents().all().stream()
                        .flatMap(entry -> snapshot.find(entry.fragment()).stream())
                        .toList()));
    }

    /** A list attribute matches if the value is the id of one of its fragments. */
    static Term attribute(Argument value, ExpertRegistry experts) {
        Snapshot snapshot = value.snapshot();
        String[] keyAndValue = value.text().split("=", 2);
        String key = keyAndValue[0];
        if (experts.attributes().stream().anyMatch(type -> type.key().equals(key) && !type.isWritable())) {
            throw value.mistake(
                    key + " is computed by Sheets, and attr: finds only attributes that you set", List.of());
        }
        Predicate<AttributeValue> fits = keyAndValue.length == 1
                ? AttributeValue::isSet
                : set -> set.isSet()
                        && (set.text().equals(keyAndValue[1])
                                || set.fragments().stream().anyMatch(id -> keyAndValue[1].equals("@" + id)));
        String description = keyAndValue.length == 1
                ? "have the attribute " + key
                : "have the " + key + " \"" + keyAndValue[1] + "\"";
        return new PredicateTerm(description, it -> fits.test(snapshot.userAttribute(it.id(), key)))
                .within(() -> filesOf(snapshot.withUserAttribute(key).stream()
                        .map(snapshot::get)
                        .toList()));
    }

    static Term plane(Argument value) {
        List<String> planes = Stream.of(Plane.values()).map(Plane::toString).toList();
        if (!planes.contains(value.text())) {
            throw value.mistake("there is no plane \"" + value.text() + "\"", planes);
        }
        Plane plane = Plane.valueOf(value.text().toUpperCase(Locale.ROOT).replace('-', '_'));
        var term = new PredicateTerm("are " + value.text().replace('-', ' '), it -> it.plane() == plane);
        return plane == Plane.IN_THE_PROGRAM ? term : term.within(Set::of);
    }

    private static Set<FragmentId> filesOf(List<Fragment> fragments) {
        Set<FragmentId> files = new HashSet<>();
        for (Fragment fragment : fragments) {
            if (fragment instanceof CodeFragment code) {
                files.add(new FragmentId(code.file().outline().fileId()));
            }
        }
        return files;
    }
}
