#include "printers/formats/pdf/pdf_metadata.h"

#include "engine/base/unicode.h"
#include "engine/base/version.h"
#include "printers/formats/pdf/srgb_profile.h"

#define TOOL "hardcopy " HARDCOPY_VERSION

static void add_alternative(Buffer *xmp, const char *name, const char *text) {
    buffer_printf(xmp, "<dc:%s><rdf:Alt><rdf:li xml:lang=\"x-default\">", name);
    add_xml_text(xmp, text);
    buffer_printf(xmp, "</rdf:li></rdf:Alt></dc:%s>\n", name);
}

// PDF/A wants each value to equal its twin in the information dictionary.
static void add_xmp(Buffer *xmp, const Writer *writer, const char *title, const char *subject) {
    char date[32];
    buffer_add_text(
        xmp, "<?xpacket begin=\"\xEF\xBB\xBF\" id=\"W5M0MpCehiHzreSzNTczkc9d\"?>\n"
             "<x:xmpmeta xmlns:x=\"adobe:ns:meta/\">\n"
             "<rdf:RDF xmlns:rdf=\"http://www.w3.org/1999/02/22-rdf-syntax-ns#\">\n"
             "<rdf:Description rdf:about=\"\" xmlns:dc=\"http://purl.org/dc/elements/1.1/\">\n");
    add_alternative(xmp, "title", title);
    add_alternative(xmp, "description", subject);
    buffer_add_text(xmp,
                    "</rdf:Description>\n"
                    "<rdf:Description rdf:about=\"\" xmlns:xmp=\"http://ns.adobe.com/xap/1.0/\">\n"
                    "<xmp:CreatorTool>" TOOL "</xmp:CreatorTool>\n");
    if (writer_date(writer, ISO_DATE, date))
        buffer_printf(xmp, "<xmp:CreateDate>%s</xmp:CreateDate>\n", date);
    buffer_add_text(
        xmp, "</rdf:Description>\n"
             "<rdf:Description rdf:about=\"\" xmlns:pdf=\"http://ns.adobe.com/pdf/1.3/\">\n"
             "<pdf:Producer>" TOOL "</pdf:Producer>\n"
             "</rdf:Description>\n"
             "<rdf:Description rdf:about=\"\" xmlns:pdfaid=\"http://www.aiim.org/pdfa/ns/id/\">\n"
             "<pdfaid:part>1</pdfaid:part><pdfaid:conformance>B</pdfaid:conformance>\n"
             "</rdf:Description>\n"
             "</rdf:RDF>\n</x:xmpmeta>\n<?xpacket end=\"w\"?>");
}

static void make_archival(PdfFile *pdf, const Writer *writer, const char *title,
                          const char *subject) {
    Buffer bytes = {0};
    add_xmp(&bytes, writer, title, subject);
    PdfObject *metadata = pdf_stream(pdf, buffer_bytes(&bytes), false);
    pdf_set(pdf, metadata, "Type", pdf_name(pdf, "Metadata"));
    pdf_set(pdf, metadata, "Subtype", pdf_name(pdf, "XML"));
    pdf_set(pdf, pdf_catalog(pdf), "Metadata", metadata);

    bytes.size = 0;
    add_srgb_profile(&bytes);
    PdfObject *profile = pdf_stream(pdf, buffer_bytes(&bytes), true);
    pdf_set(pdf, profile, "N", pdf_integer(pdf, 3));
    PdfObject *intent = pdf_dictionary(pdf);
    pdf_set(pdf, intent, "Type", pdf_name(pdf, "OutputIntent"));
    pdf_set(pdf, intent, "S", pdf_name(pdf, "GTS_PDFA1"));
    pdf_set(pdf, intent, "OutputConditionIdentifier", pdf_ascii(pdf, "sRGB"));
    pdf_set(pdf, intent, "DestOutputProfile", profile);
    PdfObject *intents = pdf_array(pdf);
    pdf_push(pdf, intents, intent);
    pdf_set(pdf, pdf_catalog(pdf), "OutputIntents", intents);
    pdf->failed |= bytes.failed;
    buffer_free(&bytes);
}

void pdf_describe(PdfFile *pdf, const Writer *writer, const char *title, const char *subject) {
    char date[32];
    pdf_set(pdf, pdf_info(pdf), "Title", pdf_text(pdf, title));
    pdf_set(pdf, pdf_info(pdf), "Subject", pdf_text(pdf, subject));
    pdf_set(pdf, pdf_info(pdf), "Creator", pdf_ascii(pdf, TOOL));
    pdf_set(pdf, pdf_info(pdf), "Producer", pdf_ascii(pdf, TOOL));
    if (writer_date(writer, "D:%Y%m%d%H%M%SZ", date))
        pdf_set(pdf, pdf_info(pdf), "CreationDate", pdf_ascii(pdf, date));
    if (writer->options->pdfa)
        make_archival(pdf, writer, title, subject);
}
