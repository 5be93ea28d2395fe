// Lists the vectors that a Tektronix capture on standard input draws, one to a line: x and y of the
// start, x and y of the end, style, brightness.
#include "cli/arguments.h"
#include "cli/messages.h"
#include "library/files/input.h"

static void list_page(void *out, Display *display, Loss loss) {
    (void)loss;
    const Drawing *drawing = &display->drawing;
    const Spot *vertices = drawing->vertices.items;
    for (size_t t = 0; t < drawing->traces.count; t++) {
        const Trace *trace = &drawing->traces.items[t];
        for (size_t i = trace->first + 1; i < drawing_trace_end(drawing, t); i++)
            if (!(vertices[i].x & VERTEX_DARK))
                buffer_printf(out, "%d %d %d %d %d %d\n", vertex_x(vertices[i - 1]),
                              vertices[i - 1].y, vertices[i].x, vertices[i].y, trace->beam.style,
                              trace->beam.brightness);
    }
}

int main(int argc, char **argv) {
    Options options;
    if (!parse_options(&options, TOOL_INSPECT, argc, argv))
        return EXIT_USAGE;
    Report report = {0};
    Buffer out = {0};
    Input input;
    InputReader reader = {.input = &input};
    Capture capture = {0};
    const bool listed =
        input_open(&input, "-", &report) &&
        capture_open(&capture, input_source(&reader), &options.conversion.capture, &report) &&
        capture_replay(&capture, &(Events){.listener = &out, .losing = list_page}) &&
        print_out(&out);
    capture_close(&capture);
    input_close(&input);
    buffer_free(&out);
    return listed ? EXIT_DONE : EXIT_NOT_CONVERTED;
}
