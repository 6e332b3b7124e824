package io.spinseq.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.RecordComponent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes this package's records as JSON that can stand in a script element; {@code types.d.ts} declares them. */
final class Json {
    private static final JsonFactory FACTORY =
            JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    private Json() {}

    static String of(Object value) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = FACTORY.createGenerator(text)) {
            write(value, out);
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
        // Only a "<" can end the element, and JSON has none outside its strings.
        return text.toString().replace("<", "\\u003c");
    }

    private static void write(@Nullable Object value, JsonGenerator out)
            throws IOException, ReflectiveOperationException {
        if (value instanceof Column column) {
            write(column.pack(), out);
        } else if (value instanceof List<?> list) {
            out.writeStartArray();
            for (Object item : list) {
                write(item, out);
            }
            out.writeEndArray();
        } else if (value instanceof Record) {
            out.writeStartObject();
            for (RecordComponent component : value.getClass().getRecordComponents()) {
                out.writeFieldName(component.getName());
                write(component.getAccessor().invoke(value), out);
            }
            out.writeEndObject();
        } else {
            out.writeObject(value);
        }
    }
}
