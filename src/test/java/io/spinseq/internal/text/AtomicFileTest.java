package io.spinseq.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    @TempDir
    Path folder;

    @Test
    void shouldWriteThroughALinkWhetherOrNotItsFileExists() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("latest"), Path.of("shape"));

        AtomicFile.write(link, out -> out.write('a'));
        assertThat(folder.resolve("shape")).hasContent("a");
        AtomicFile.write(link, out -> out.write('b'));

        assertThat(folder.resolve("shape")).hasContent("b");
        assertThat(link).isSymbolicLink();
    }

    @Test
    void shouldRefuseALinkToItself() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));

        assertThatThrownBy(() -> AtomicFile.write(link, out -> out.write('a')))
                .hasMessage("cannot write " + link + ": its symbolic links form a loop");
    }

    @Test
    void shouldKeepThePermissionsOfTheFileThatItReplaces() throws IOException {
        Path file = Files.writeString(folder.resolve("shape"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-rw----"));

        AtomicFile.write(file, out -> out.write('a'));

        assertThat(file).hasContent("a");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-rw----");
    }
}
