package sheets.server.lsp;

import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import sheets.service.documents.ProjectWithOpenDocuments;

/**
 * Answers one kind of request, on a thread of its own.
 *
 * @param title shown with its progress if it takes long. It is empty for what an editor asks unprompted, such as
 *     colours. The user is waiting for any other request, so that goes before diagnostics.
 * @param earlyAnswer tried before waiting for the store to be current
 */
record LspRequestHandler<P>(
        String method,
        String title,
        Class<P> parameterType,
        BiFunction<ProjectWithOpenDocuments, P, @Nullable Object> answer,
        BiFunction<ProjectWithOpenDocuments, P, Optional<?>> earlyAnswer) {

    LspRequestHandler(
            String method,
            String title,
            Class<P> parameterType,
            BiFunction<ProjectWithOpenDocuments, P, @Nullable Object> answer) {
        this(method, title, parameterType, answer, (view, parameters) -> Optional.empty());
    }
}
