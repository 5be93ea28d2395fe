#include "printers/formats/pdf/pdf_objects.h"

#include <hpdf_doc.h>

#include "engine/base/numbers.h"
#include "engine/base/unicode.h"

// A PDF array holds at most 8191 items, so the page tree gets a second level.
enum {
    PAGES_IN_NODE = 1000,
    LONGEST_STRING = 65535, // in bytes, in PDF 1.4 and PDF/A-1
    WORTH_COMPRESSING = 200,
    LARGEST_STREAM_PIECE = 1 << 20
};

bool pdf_open(PdfFile *pdf) {
    *pdf = (PdfFile){.haru = HPDF_New(NULL, NULL)};
    return pdf->haru && HPDF_SetPagesConfiguration(pdf->haru, PAGES_IN_NODE) == HPDF_OK;
}

void pdf_close(PdfFile *pdf) {
    if (pdf->haru)
        HPDF_Free(pdf->haru);
    deflater_free(&pdf->deflater);
    *pdf = (PdfFile){0};
}

bool pdf_failed(const PdfFile *pdf) {
    return pdf->failed || HPDF_GetError(pdf->haru) != HPDF_OK;
}

void pdf_set(PdfFile *pdf, PdfObject *dictionary, const char *key, PdfObject *value) {
    pdf->failed |= !dictionary || !value || HPDF_Dict_Add(dictionary, key, value) != HPDF_OK;
}

void pdf_push(PdfFile *pdf, PdfObject *array, PdfObject *value) {
    pdf->failed |= !array || !value || HPDF_Array_Add(array, value) != HPDF_OK;
}

PdfObject *pdf_catalog(PdfFile *pdf) {
    return pdf->haru->catalog;
}

PdfObject *pdf_info(PdfFile *pdf) {
    return pdf->haru->info;
}

PdfObject *pdf_dictionary(PdfFile *pdf) {
    return HPDF_Dict_New(pdf->haru->mmgr);
}

PdfObject *pdf_shared_dictionary(PdfFile *pdf) {
    PdfObject *dictionary = pdf_dictionary(pdf);
    return dictionary && HPDF_Xref_Add(pdf->haru->xref, dictionary) == HPDF_OK ? dictionary : NULL;
}

PdfObject *pdf_array(PdfFile *pdf) {
    return HPDF_Array_New(pdf->haru->mmgr);
}

PdfObject *pdf_integer(PdfFile *pdf, int value) {
    return HPDF_Number_New(pdf->haru->mmgr, value);
}

PdfObject *pdf_numbers(PdfFile *pdf, const double *values, size_t count) {
    PdfObject *array = pdf_array(pdf);
    for (size_t i = 0; i < count; i++)
        pdf_push(pdf, array, HPDF_Real_New(pdf->haru->mmgr, (HPDF_REAL)values[i]));
    return array;
}

PdfObject *pdf_name(PdfFile *pdf, const char *name) {
    return HPDF_Name_New(pdf->haru->mmgr, name);
}

PdfObject *pdf_true(PdfFile *pdf) {
    return HPDF_Boolean_New(pdf->haru->mmgr, HPDF_TRUE);
}

PdfObject *pdf_ascii(PdfFile *pdf, const char *text) {
    return HPDF_String_New(pdf->haru->mmgr, text, NULL);
}

// A string is UTF-16, after a mark of two bytes.
size_t pdf_text_that_fits(Bytes printable) {
    Bytes rest = printable;
    for (size_t size = 2; rest.size > 0;) {
        const size_t taken = printable.size - rest.size;
        size += utf8_take(&rest) > 0xFFFF ? 4 : 2;
        if (size > LONGEST_STRING)
            return taken;
    }
    return printable.size;
}

PdfObject *pdf_text(PdfFile *pdf, const char *text) {
    Buffer printable = {0};
    Buffer utf16 = {0};
    add_printable(&printable, text);
    utf16be_add(&utf16, 0xFEFF);
    for (Bytes rest = buffer_bytes(&printable); rest.size > 0;)
        utf16be_add(&utf16, utf8_take(&rest));
    PdfObject *string = printable.failed || utf16.failed || utf16.size > LONGEST_STRING
                            ? NULL
                            : HPDF_Binary_New(pdf->haru->mmgr, utf16.data, (HPDF_UINT)utf16.size);
    buffer_free(&printable);
    buffer_free(&utf16);
    return string;
}

// libharu would compress the stream again if its dictionary named the filter.
static HPDF_STATUS write_filter(HPDF_Dict dictionary, HPDF_Stream out) {
    (void)dictionary;
    return HPDF_Stream_WriteStr(out, "/Filter /FlateDecode\n");
}

static void fill_stream(PdfFile *pdf, HPDF_Dict stream, Bytes content, bool compressed) {
    compressed = compressed && content.size >= WORTH_COMPRESSING;
    const Bytes bytes = compressed ? deflate_bytes(&pdf->deflater, content) : content;
    if (!stream || bytes.size == 0 || bytes.size > INT32_MAX) {
        pdf->failed = true;
        return;
    }
    pdf->digest = digest(pdf->digest, bytes.data, bytes.size);
    stream->filter = HPDF_STREAM_FILTER_NONE;
    stream->write_fn = compressed ? write_filter : NULL;
    // A memory stream grows in pieces of the size given here. The default of 4 kB would be mostly
    // waste.
    HPDF_Stream_Free(stream->stream);
    stream->stream =
        HPDF_MemStream_New(pdf->haru->mmgr, (HPDF_UINT)min_size(bytes.size, LARGEST_STREAM_PIECE));
    pdf->failed |= !stream->stream ||
                   HPDF_Stream_Write(stream->stream, bytes.data, (HPDF_UINT)bytes.size) != HPDF_OK;
}

PdfObject *pdf_stream(PdfFile *pdf, Bytes content, bool compressed) {
    HPDF_Dict stream = HPDF_DictStream_New(pdf->haru->mmgr, pdf->haru->xref);
    fill_stream(pdf, stream, content, compressed);
    return stream;
}

PdfObject *pdf_add_page(PdfFile *pdf, double width, double height, PdfObject *earlier,
                        Bytes content, PdfObject *resources) {
    HPDF_Page page = HPDF_AddPage(pdf->haru);
    HPDF_Dict last = page ? HPDF_Dict_GetItem(page, "Contents", HPDF_OCLASS_DICT) : NULL;
    fill_stream(pdf, last, content, true);
    if (earlier) {
        pdf_push(pdf, earlier, last);
        pdf_set(pdf, page, "Contents", earlier);
    }
    pdf_set(pdf, page, "MediaBox", pdf_numbers(pdf, (double[]){0, 0, width, height}, 4));
    pdf_set(pdf, page, "Resources", resources);
    return page;
}

PdfObject *pdf_add_bookmark(PdfFile *pdf, PdfObject *parent, const char *title, PdfObject *page) {
    HPDF_Outline bookmark = HPDF_CreateOutline(pdf->haru, parent, "", NULL);
    PdfObject *destination = pdf_array(pdf);
    pdf_push(pdf, destination, page);
    pdf_push(pdf, destination, pdf_name(pdf, "Fit"));
    pdf_set(pdf, bookmark, "Title", pdf_text(pdf, title));
    pdf_set(pdf, bookmark, "Dest", destination);
    return bookmark;
}

typedef struct {
    bool (*write)(void *context, Bytes bytes);
    void *context;
} Outlet;

static HPDF_STATUS write_out(HPDF_Stream stream, const HPDF_BYTE *data, HPDF_UINT size) {
    const Outlet *outlet = stream->attr;
    return outlet->write(outlet->context, (Bytes){data, size})
               ? HPDF_OK
               : HPDF_SetError(stream->error, HPDF_FILE_IO_ERROR, 0);
}

// The ID comes from the content rather than the clock.
static void set_id(PdfFile *pdf) {
    uint8_t id[16];
    for (uint8_t i = 0; i < (uint8_t)sizeof id; i++)
        id[i] = (uint8_t)digest(pdf->digest, &i, 1);
    PdfObject *ids = pdf_array(pdf);
    for (int i = 0; i < 2; i++)
        pdf_push(pdf, ids, HPDF_Binary_New(pdf->haru->mmgr, id, sizeof id));
    pdf_set(pdf, pdf->haru->trailer, "ID", ids);
}

// HPDF_SaveToFile() misses a full disk and HPDF_SaveToStream() doubles the memory, so this does
// their three steps on a stream of our own.
bool pdf_save(PdfFile *pdf, bool (*write)(void *context, Bytes bytes), void *context) {
    HPDF_Doc haru = pdf->haru;
    Outlet outlet = {write, context};
    set_id(pdf);
    pdf_set(pdf, haru->trailer, "Root", haru->catalog);
    pdf_set(pdf, haru->trailer, "Info", haru->info);
    HPDF_Stream out =
        pdf_failed(pdf) ? NULL : HPDF_CallbackWriter_New(haru->mmgr, write_out, &outlet);
    if (!out)
        return false;
    const bool saved = HPDF_Stream_WriteStr(out, "%PDF-1.4\n%\xB7\xBE\xAD\xAA\n") == HPDF_OK &&
                       HPDF_Xref_WriteToStream(haru->xref, out, NULL) == HPDF_OK;
    HPDF_Stream_Free(out);
    return saved && !pdf_failed(pdf);
}
