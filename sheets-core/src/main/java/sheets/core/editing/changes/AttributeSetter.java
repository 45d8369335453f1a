package sheets.core.editing.changes;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheets.core.model.AttributeType;
import sheets.core.model.AttributeValue;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.writer.UserDataWriter;

/** Sets attributes, within what their declarations allow. */
record AttributeSetter(UserDataWriter data, ExpertRegistry experts) {
    private static final Pattern KEY = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_.-]{0,63}");
    private static final int LONGEST_TEXT = 100_000;

    void set(ProjectSnapshot project, FragmentId id, String key, AttributeValue given) {
        Fragment owner = project.get(id);
        Refusal.ifOfLibrary(owner);
        if (!KEY.matcher(key).matches()) {
            throw refusal(
                    "\"" + key + "\" cannot be an attribute's key. Use up to 64 letters, digits, hyphens and dots");
        }
        if (given.text().length() > LONGEST_TEXT) {
            throw refusal("An attribute holds at most " + LONGEST_TEXT + " characters. Put longer text in a note");
        }
        if (owner.kind().is(Kind.SEPARATOR) || given.fragments().stream().anyMatch(other -> other.value() < 0)) {
            throw refusal("A separator has no attributes, and is in none. Choose another fragment");
        }
        List<Fragment> listed =
                given.fragments().stream().distinct().map(project::get).toList();
        Optional<AttributeType> declared = experts.attributes().stream()
                .filter(type -> type.key().equals(key))
                .findFirst();
        declared.ifPresent(type -> check(type, owner, given, listed));
        Stream<FragmentId> ids = listed.stream().map(Fragment::id);
        boolean unordered = declared.filter(type -> type.shape() == AttributeType.Shape.UNORDERED_LIST)
                .isPresent();
        data.putAttribute(id.value(), key, new AttributeValue(given.text(), (unordered ? ids.sorted() : ids).toList()));
    }

    private static void check(AttributeType type, Fragment owner, AttributeValue value, List<Fragment> listed) {
        String about = "The attribute " + type.key() + " (" + type.help() + ")";
        if (!type.isWritable()) {
            throw refusal(about + " is computed by Sheets, and cannot be set. Choose another key");
        }
        if (!value.isSet()) {
            return;
        }
        if (!type.appliesTo().test(owner)) {
            throw refusal(about + " does not apply to a " + owner.kind() + ". Choose another key");
        }
        if (listed.isEmpty() != (type.shape() == AttributeType.Shape.SCALAR)) {
            throw refusal(about
                    + (listed.isEmpty()
                            ? " is a list. Add fragments to it, with --add on the command line"
                            : " is a text. Give it one"));
        }
        for (Fragment other : listed) {
            if (!type.permits().test(owner, other)) {
                throw refusal(about + " cannot hold " + FragmentDescriber.of(other) + ". Choose another fragment");
            }
        }
    }

    private static Refusal refusal(String causeAndRemedy) {
        return new Refusal(causeAndRemedy + ". Nothing was changed.");
    }
}
