package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.util.List;
import javax.swing.JLabel;
import org.junit.jupiter.api.Test;

/** A project that tries every way to have something run or fetched, opened and looked at in the window. */
class UntrustedTest extends WindowTestBase {
    @Test
    void nothingRunsAndNothingConnects() throws Exception {
        try (var server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            String url = "http://127.0.0.1:" + server.getLocalPort();
            String image = "<html><img src='" + url + "/a.png'>";
            Path root = user.project().root();
            for (String wrapper : List.of("mvnw", "gradlew")) {
                user.write(wrapper, "#!/bin/sh\ntouch ran\n");
                assertThat(root.resolve(wrapper).toFile().setExecutable(true)).isTrue();
            }
            user.write(".sheetsrc", "command build touch ran\n");
            user.write(".sheets/scripts/start.jsh", "Files.createFile(Path.of(\"" + root.resolve("ran") + "\"));");
            user.write(
                    "pom.xml",
                    "<!DOCTYPE project SYSTEM '" + url + "/a.dtd' [<!ENTITY e SYSTEM '" + url
                            + "/e'>]>\n"
                            + "<project><name>&e;</name><dependencies><dependency><groupId>g</groupId><artifactId>a</artifactId><version>1</version></dependency></dependencies><repositories><repository><url>"
                            + url + "</url></repository></repositories></project>");
            user.write(
                    WindowDriver.SHOP + "Trap.java",
                    "package shop;\nclass Trap {\n    /** " + image + " */\n    int bait() { return bait(); }\n}\n");
            user.write("trap.md", "# " + image + "\n\n![a](" + url + "/b.png)\n\n![b](trap.svg)\n");
            user.write(
                    "trap.svg",
                    "<!DOCTYPE svg SYSTEM '" + url
                            + "/s.dtd'><svg><metadata id=\"sheets-diagram\">sheets-diagram 1\n"
                            + "text key=a box=\"0,0 90,20\" label=\""
                            + image + "\"</metadata></svg>");
            user.makeSheet(image, "Trap#bait", "trap.md");

            user.openSheet(image);
            user.click(user.placeOf("bait(); }"));
            user.awaitText("int bait()");
            user.press("F9");
            user.awaitText("rust");
            user.press("ESCAPE", "ctrl P");
            user.type("img");
            user.awaitText("a.png");
            user.press("ESCAPE");
            user.workbench().goTo(new NavigationTarget("trap.svg", null));
            user.awaitText("Drag a dot");

            assertThat(root.resolve("ran")).doesNotExist();
            server.setSoTimeout(200);
            assertThatThrownBy(server::accept).isInstanceOf(SocketTimeoutException.class);
            // The same text in a plain label does connect, so the check above can fail.
            new Thread(() -> new JLabel(image).getPreferredSize()).start();
            server.setSoTimeout(30_000);
            server.accept().close();
        }
    }
}
