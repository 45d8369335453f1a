package sheets.ui.editor.host;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;
import sheets.ui.editor.model.SheetRow;
import sheets.ui.look.Widgets;
import sheets.ui.viewer.ViewerProvider;

/** The custom viewers that experts provide, by kind of fragment. A viewer that throws is disabled. */
public final class CustomViewerRegistry {
    private static final int TALLEST = 2_000;

    private final Map<String, ViewerProvider> byKind = new HashMap<>();
    private final Consumer<String> warnings;

    public CustomViewerRegistry(List<ViewerProvider> providers, Consumer<String> warnings) {
        this.warnings = warnings;
        providers.forEach(provider -> guard(provider, () -> byKind.putIfAbsent(provider.kind(), provider)));
    }

    public int heightOf(SheetRow row, Supplier<String> text) {
        return providerFor(row)
                .flatMap(it -> guard(it, () -> Widgets.px(Math.max(0, Math.min(TALLEST, it.height(text.get()))))))
                .orElse(0);
    }

    public Optional<JComponent> make(SheetRow row, String text, Consumer<String> edit) {
        return providerFor(row).flatMap(it -> guard(it, () -> it.viewer(text, edit)));
    }

    private Optional<ViewerProvider> providerFor(SheetRow row) {
        return row.isFixed() || !row.isFirst()
                ? Optional.empty()
                : Optional.ofNullable(byKind.get(row.fragment().kind().name()));
    }

    private <T> Optional<T> guard(ViewerProvider provider, Supplier<@Nullable T> call) {
        try {
            return Optional.ofNullable(call.get());
        } catch (RuntimeException | LinkageError crash) {
            byKind.values().remove(provider);
            warnings.accept("The viewer " + provider.getClass().getName() + " failed (" + crash
                    + "), and has been disabled. Please report this to its authors.");
            return Optional.empty();
        }
    }
}
