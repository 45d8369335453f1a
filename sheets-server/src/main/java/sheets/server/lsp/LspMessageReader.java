package sheets.server.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.MessageIssueException;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageProducer;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.jspecify.annotations.Nullable;

/** Reads a client's messages. Unlike its superclass, which only logs a malformed one, it answers with an error. */
final class LspMessageReader extends StreamMessageProducer {
    private static final Pattern LENGTH = Pattern.compile("(?i)Content-Length\\s*:\\s*(\\d{1,9})\\s*$");

    private final MessageJsonHandler json;
    private final MessageConsumer out;
    private final RemoteEndpoint receiver;

    LspMessageReader(InputStream in, MessageJsonHandler json, MessageConsumer out, RemoteEndpoint receiver) {
        super(new BufferedInputStream(in), json);
        this.json = json;
        this.out = out;
        this.receiver = receiver;
    }

    /** After a bad header, that message's body is read as the start of the next message's first line. */
    @Override
    protected void parseHeader(String line, Headers headers) {
        Matcher length = LENGTH.matcher(line);
        if (length.find()) {
            headers.contentLength = Integer.parseInt(length.group(1));
        }
    }

    @Override
    protected boolean handleMessage(InputStream input, Headers headers) {
        byte[] body;
        try {
            body = input.readNBytes(headers.contentLength);
        } catch (IOException closed) {
            return false;
        }
        if (body.length < headers.contentLength) {
            return false;
        }
        Message message;
        try {
            message = json.parseMessage(new String(body, UTF_8));
        } catch (MessageIssueException malformed) {
            refuse(malformed.getRpcMessage(), ResponseErrorCode.ParseError, "The message is not valid JSON.");
            return true;
        } catch (RuntimeException | StackOverflowError malformed) {
            refuse(null, ResponseErrorCode.ParseError, "The message is not valid JSON-RPC.");
            return true;
        }
        if (message == null) {
            refuse(null, ResponseErrorCode.InvalidRequest, "The message is empty.");
        } else {
            receiver.consume(message);
        }
        return true;
    }

    @Override
    protected void fireError(Throwable error) {
        refuse(null, ResponseErrorCode.ParseError, "A message has no valid Content-Length header.");
    }

    private void refuse(@Nullable Message message, ResponseErrorCode code, String reason) {
        var response = new ResponseMessage();
        if (message instanceof RequestMessage request) {
            response.setRawId(request.getRawId());
        }
        response.setError(new ResponseError(code, reason, null));
        out.consume(response);
    }
}
