#include "model.h"

#include "dds.h"

#include <string.h>

void model_power_up(struct model *model, const struct model_chip *chip) {
    memset(model, 0, sizeof *model);
    model->chip = chip;
    model_pulse(model, PORT_DDS_RESET);
}

void model_spi(struct model *model, uint8_t byte) {
    if (model->bytes_due > 0) {
        model->value = model->value << 8 | byte;
        if (--model->bytes_due == 0 && model->chip->is_selected(model->registers, model->address)) {
            model->registers[model->address] = model->value;
        }
    } else if (byte < MODEL_REGISTERS && model->chip->register_bytes[byte] > 0) {
        model->address = byte;
        model->bytes_due = model->chip->register_bytes[byte];
        model->value = 0;
    } else {
        model->misused = true;
    }
}

void model_pulse(struct model *model, enum port_pin pin) {
    if (pin == PORT_DDS_UPDATE) {
        model->misused |= !model->chip->decode(model->registers, &model->output) || model->bytes_due > 0;
        return;
    }
    model->bytes_due = 0;
    if (pin == PORT_DDS_RESET) {
        memcpy(model->registers, model->chip->defaults, sizeof model->registers);
        model->chip->decode(model->registers, &model->output);
    }
}

void model_latch(struct model *model, const uint32_t *words, unsigned bytes) {
    for (unsigned i = 0; i < bytes; i++) {
        model_spi(model, dds_byte(words, i));
    }
    model_pulse(model, PORT_DDS_UPDATE);
}
