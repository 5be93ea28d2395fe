// Felix VDT 40C.
#include "engine/terminals/felix/felix.h"
#include "engine/terminals/models.h"

static const DotFace face = {.font = &dots_5x8, .width = 6, .height = 10, .top = 1};
static const Device device = {.width_mm = 200,
                              .height_mm = 130,
                              .columns = 80,
                              .rows = 24,
                              .face = &face,
                              .byte_of = vt52_byte_of};

// The printer port is always on, and gets every byte received, not only the text.
static void start(Terminal *terminal) {
    terminal->printer_on = true;
    terminal->port_takes_all = true;
}

static const char *control(Terminal *terminal, Vt52 *vt52, uint8_t byte) {
    if (byte == BS)
        echo_byte(terminal);
    return felix_control(terminal, vt52, byte);
}

static Step step(Terminal *terminal, Bytes input) {
    const Step taken = felix_step(terminal, terminal->state, input, felix_escape, control);
    print_on(terminal, (Bytes){input.data, taken.used}, PRINT_PORT | PRINT_ASKED | PRINT_ALWAYS);
    return taken;
}

const Model vdt40c_model = {
    .name = "vdt40c",
    .summary = "Felix VDT 40C",
    .device = &device,
    .switches = {[SWITCH_WRAP] = "on", [SWITCH_AUTOLF] = "off", [SWITCH_TEST] = "off"},
    .state_size = sizeof(Vt52),
    .start = start,
    .step = step,
};
