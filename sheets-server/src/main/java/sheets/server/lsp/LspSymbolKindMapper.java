package sheets.server.lsp;

import java.util.Map;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.SymbolKind;
import sheets.core.model.Kind;
import sheets.service.documents.Declaration;

/** Chooses the protocol's icon for a fragment's kind: by its name where the protocol has that word, or else by its role. */
final class LspSymbolKindMapper {
    private static final Map<String, SymbolKind> SYMBOLS = Map.of(
            "interface",
            SymbolKind.Interface,
            "annotation",
            SymbolKind.Interface,
            "enum",
            SymbolKind.Enum,
            "constant",
            SymbolKind.EnumMember,
            "constructor",
            SymbolKind.Constructor,
            "function",
            SymbolKind.Function,
            "variable",
            SymbolKind.Variable,
            "struct",
            SymbolKind.Struct,
            "section",
            SymbolKind.String);

    private LspSymbolKindMapper() {}

    static SymbolKind of(Declaration declaration) {
        return of(declaration.kind(), declaration.flavor());
    }

    static SymbolKind of(Kind kind, String flavor) {
        return SYMBOLS.getOrDefault(flavor, of(kind));
    }

    private static SymbolKind of(Kind kind) {
        return SYMBOLS.getOrDefault(
                kind.name(),
                switch (kind.role()) {
                    case PLACE -> SymbolKind.Module;
                    case CONTAINER -> SymbolKind.Class;
                    case ROUTINE -> SymbolKind.Method;
                    case DATA -> SymbolKind.Field;
                    case PROSE -> SymbolKind.String;
                    case OTHER -> SymbolKind.Object;
                });
    }

    static CompletionItemKind ofCompletion(Kind kind) {
        return switch (of(kind)) {
            case String, Object ->
                switch (kind.name()) {
                    case "keyword" -> CompletionItemKind.Keyword;
                    case "template" -> CompletionItemKind.Snippet;
                    default -> CompletionItemKind.Text;
                };
            default -> CompletionItemKind.valueOf(of(kind).name());
        };
    }
}
