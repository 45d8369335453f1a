package sheets.core.storage.snapshot;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import sheets.core.model.Attribute;
import sheets.core.model.AttributeType;
import sheets.core.model.AttributeValue;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.storage.tables.StoredAttributes;

/** Reads fragments' attributes: those that experts derive, and those that the user has set. */
record AttributeReader(ProjectSnapshot snapshot) {
    List<Attribute> all(FragmentId id) {
        Fragment fragment = snapshot.get(id);
        Map<String, AttributeValue> own =
                new TreeMap<>(StoredAttributes.of(snapshot.view(), id.value()).values());
        List<Attribute> attributes = new ArrayList<>();
        for (AttributeType type : snapshot.experts().attributes()) {
            AttributeType.Derivation derivation = type.derivation();
            if (!type.isSlow()
                    && !(type.isWritable() && id.isOfLibrary())
                    && type.appliesTo().test(fragment)) {
                AttributeValue value = derivation != null ? derivation.of(fragment, snapshot) : own.remove(type.key());
                attributes.add(new Attribute(type, value == null ? AttributeValue.NONE : value));
            }
        }
        own.forEach((key, value) -> {
            AttributeType.Shape shape =
                    value.text().isEmpty() ? AttributeType.Shape.ORDERED_LIST : AttributeType.Shape.SCALAR;
            attributes.add(new Attribute(AttributeType.writable(key, shape, "Your own"), value));
        });
        return attributes;
    }

    Optional<Attribute> one(FragmentId id, String key, BooleanSupplier cancelled) {
        Fragment fragment = snapshot.get(id);
        for (AttributeType type : snapshot.experts().attributes()) {
            if (type.key().equals(key)
                    && type.derivation() instanceof AttributeType.SlowDerivation slow
                    && type.appliesTo().test(fragment)) {
                return Optional.of(new Attribute(type, slow.of(fragment, snapshot, cancelled)));
            }
        }
        return all(id).stream().filter(it -> it.type().key().equals(key)).findFirst();
    }
}
