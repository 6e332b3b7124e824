package io.spinseq;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PublicApiTest {
    private static final Set<String> API = signatures();

    @Test
    void shouldBeExactlyWhatIsPromised() throws IOException {
        assertThat(API)
                .containsExactlyInAnyOrderElementsOf(Files.readAllLines(Path.of("src/test/resources/compat/api.txt")));
    }

    @Test
    void shouldShowNothingInternalAndNoLibrary() {
        assertThat(API).noneMatch(signature -> signature.matches(".*(io\\.spinseq\\.internal|\\borg\\.|\\bcom\\.).*"));
    }

    private static Set<String> signatures() {
        Set<String> signatures = new TreeSet<>();
        for (JavaClass imported : new ClassFileImporter()
                .importUrl(
                        Experiment.class.getProtectionDomain().getCodeSource().getLocation())) {
            Class<?> type = imported.getPackageName().contains(".internal") ? null : imported.reflect();
            if (type != null && Modifier.isPublic(type.getModifiers())) {
                signatures.add("type " + type.getName()
                        + (type.getSuperclass() == null
                                ? ""
                                : " extends " + type.getSuperclass().getName()));
                Stream.<Executable>concat(
                                Stream.of(type.getDeclaredMethods()), Stream.of(type.getDeclaredConstructors()))
                        .filter(member -> Modifier.isPublic(member.getModifiers())
                                && !member.getName().matches("equals|hashCode|toString"))
                        .forEach(member -> signatures.add(member.toGenericString()));
                Stream.of(type.getFields()).map(Field::toGenericString).forEach(signatures::add);
            }
        }
        return signatures;
    }
}
