package sheets.server.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.SemanticTokenModifiers;
import org.eclipse.lsp4j.SemanticTokenTypes;
import org.eclipse.lsp4j.SemanticTokens;
import sheets.core.expert.Assistant;
import sheets.core.expert.Assistant.NameKind;
import sheets.core.expert.Assistant.NameTrait;
import sheets.service.documents.Document;

/** Encodes resolved names as the protocol's semantic tokens. The editor's own grammar colours everything else. */
final class SemanticTokenEncoder {
    static final List<String> TYPES =
            Stream.of(NameKind.values()).map(SemanticTokenEncoder::typeOf).toList();
    static final List<String> MODIFIERS =
            Stream.of(NameTrait.values()).map(SemanticTokenEncoder::modifierOf).toList();

    private SemanticTokenEncoder() {}

    static SemanticTokens encode(Document document, List<Assistant.Name> names) {
        List<Integer> data = new ArrayList<>();
        var previous = new Position(0, 0);
        int covered = 0;
        for (Assistant.Name name : names) {
            if (name.start() >= covered) {
                Position at = LspPositionConverter.positionOf(document, name.start());
                int lines = at.getLine() - previous.getLine();
                int columns = at.getCharacter() - (lines == 0 ? previous.getCharacter() : 0);
                int modifiers = name.traits().stream()
                        .mapToInt(trait -> 1 << MODIFIERS.indexOf(modifierOf(trait)))
                        .sum();
                data.addAll(List.of(
                        lines, columns, name.end() - name.start(), TYPES.indexOf(typeOf(name.kind())), modifiers));
                previous = at;
                covered = name.end();
            }
        }
        return new SemanticTokens(data);
    }

    private static String typeOf(NameKind kind) {
        return switch (kind) {
            case PACKAGE -> SemanticTokenTypes.Namespace;
            case CLASS -> SemanticTokenTypes.Class;
            case INTERFACE -> SemanticTokenTypes.Interface;
            case ENUM -> SemanticTokenTypes.Enum;
            case ANNOTATION -> SemanticTokenTypes.Decorator;
            case TYPE_PARAMETER -> SemanticTokenTypes.TypeParameter;
            case METHOD -> SemanticTokenTypes.Method;
            case FIELD -> SemanticTokenTypes.Property;
            case ENUM_CONSTANT -> SemanticTokenTypes.EnumMember;
            case PARAMETER -> SemanticTokenTypes.Parameter;
            case VARIABLE -> SemanticTokenTypes.Variable;
        };
    }

    private static String modifierOf(NameTrait trait) {
        return switch (trait) {
            case DECLARATION -> SemanticTokenModifiers.Declaration;
            case WRITE -> SemanticTokenModifiers.Modification;
            case DOCUMENTATION -> SemanticTokenModifiers.Documentation;
            case STATIC -> SemanticTokenModifiers.Static;
            case FINAL -> SemanticTokenModifiers.Readonly;
            case ABSTRACT -> SemanticTokenModifiers.Abstract;
            case DEPRECATED -> SemanticTokenModifiers.Deprecated;
            case UNUSED -> "unused";
        };
    }
}
