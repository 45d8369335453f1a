package sheets.server.lsp;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import sheets.core.model.Refusal;

/** Turns failures into the protocol's errors. */
final class LspErrorFactory {
    private LspErrorFactory() {}

    static ResponseErrorException of(ResponseErrorCode code, String message) {
        return new ResponseErrorException(new ResponseError(code, message, null));
    }

    static ResponseErrorException invalid(String message) {
        return of(ResponseErrorCode.InvalidParams, message);
    }

    static ResponseErrorException outdated() {
        return of(ResponseErrorCode.ContentModified, "The text has changed since this was asked.");
    }

    static ResponseError describe(Throwable thrown) {
        Throwable failure =
                thrown instanceof CompletionException ? Objects.requireNonNullElse(thrown.getCause(), thrown) : thrown;
        if (failure instanceof ResponseErrorException known) {
            return known.getResponseError();
        } else if (failure instanceof Refusal refusal) {
            return new ResponseError(ResponseErrorCode.RequestFailed, refusal.getMessage(), null);
        }
        return new ResponseError(
                ResponseErrorCode.InternalError,
                "Sheets failed (" + failure + "). Please report this.",
                Arrays.toString(failure.getStackTrace()));
    }
}
