/**
 * The program that speaks to the Windows spooler, in the C# 5 that Windows PowerShell can compile. It is the same
 * for every job: names come in environment variables and data in a file, so neither is ever read as code.
 * The calls and their order are those of Microsoft's "How To: Send Data Directly to a GDI Printer".
 */
export const WINDOWS_PROGRAM = String.raw`
using System;
using System.ComponentModel;
using System.Drawing;
using System.Drawing.Drawing2D;
using System.Drawing.Printing;
using System.IO;
using System.Runtime.InteropServices;
using System.Text;

public static class QuietzoneSpooler {
  [StructLayout(LayoutKind.Sequential, CharSet = CharSet.Unicode)]
  struct DocInfo1 { public string Name, OutputFile, DataType; }

  [DllImport("winspool.drv", EntryPoint = "OpenPrinterW", CharSet = CharSet.Unicode, SetLastError = true)]
  static extern bool OpenPrinter(string name, out IntPtr printer, IntPtr defaults);
  [DllImport("winspool.drv", EntryPoint = "StartDocPrinterW", CharSet = CharSet.Unicode, SetLastError = true)]
  static extern int StartDocPrinter(IntPtr printer, int level, ref DocInfo1 info);
  [DllImport("winspool.drv", EntryPoint = "GetPrinterW", SetLastError = true)]
  static extern bool GetPrinter(IntPtr printer, int level, byte[] info, int size, out int needed);
  [DllImport("winspool.drv", SetLastError = true)]
  static extern bool WritePrinter(IntPtr printer, byte[] bytes, int count, out int written);
  [DllImport("winspool.drv", SetLastError = true)] static extern bool StartPagePrinter(IntPtr printer);
  [DllImport("winspool.drv", SetLastError = true)] static extern bool EndPagePrinter(IntPtr printer);
  [DllImport("winspool.drv", SetLastError = true)] static extern bool EndDocPrinter(IntPtr printer);
  [DllImport("winspool.drv")] static extern bool ClosePrinter(IntPtr printer);

  static string Given(string name) { return Environment.GetEnvironmentVariable("QUIETZONE_SPOOL_" + name); }

  static void Check(bool succeeded) { if (!succeeded) throw new Win32Exception(); }

  static string WithPrinter(Func<IntPtr, string> work) {
    IntPtr printer;
    Check(OpenPrinter(Given("QUEUE"), out printer, IntPtr.Zero));
    try { return work(printer); } finally { ClosePrinter(printer); }
  }

  // PRINTER_INFO_2 has 13 pointers and 5 numbers before Status and cJobs.
  static string Poll(IntPtr printer) {
    int size, at = 13 * IntPtr.Size + 5 * 4;
    GetPrinter(printer, 2, null, 0, out size);
    var info = new byte[size];
    Check(GetPrinter(printer, 2, info, size, out size));
    return BitConverter.ToUInt32(info, at) + " " + BitConverter.ToUInt32(info, at + 4);
  }

  static string PrintRaw(IntPtr printer) {
    byte[] bytes = File.ReadAllBytes(Path.Combine(Given("FOLDER"), "0"));
    var info = new DocInfo1 { Name = Given("TITLE"), DataType = "RAW" };
    int written;
    Check(StartDocPrinter(printer, 1, ref info) != 0);
    Check(StartPagePrinter(printer));
    Check(WritePrinter(printer, bytes, bytes.Length, out written));
    if (written != bytes.Length) throw new IOException("the spooler took only part of the job");
    Check(EndPagePrinter(printer));
    Check(EndDocPrinter(printer));
    return "";
  }

  static PrintDocument Document() {
    var document = new PrintDocument();
    document.PrinterSettings.PrinterName = Given("QUEUE");
    if (!document.PrinterSettings.IsValid) throw new IOException("Windows has no such printer");
    return document;
  }

  static string Density() {
    using (PrintDocument document = Document())
    using (Graphics page = document.PrinterSettings.CreateMeasurementGraphics())
      return ((int)Math.Round(page.DpiX)).ToString();
  }

  // Each file is a page with a pixel for each of the driver's dots.
  static string PrintPages() {
    int page = 0, pages = int.Parse(Given("PAGES"));
    using (PrintDocument document = Document()) {
      document.DocumentName = Given("TITLE");
      document.PrintController = new StandardPrintController();
      document.PrinterSettings.Copies = 1;
      document.DefaultPageSettings.Landscape = false;
      document.DefaultPageSettings.PaperSize =
        new PaperSize("Label", int.Parse(Given("WIDTH")), int.Parse(Given("HEIGHT")));
      document.PrintPage += (sender, e) => {
        Graphics target = e.Graphics;
        // The origin is that of the printable area, which lies some hundredths of an inch inside the paper.
        int left = -(int)Math.Round(e.PageSettings.HardMarginX * target.DpiX / 100);
        int top = -(int)Math.Round(e.PageSettings.HardMarginY * target.DpiY / 100);
        target.PageUnit = GraphicsUnit.Pixel;
        target.InterpolationMode = InterpolationMode.NearestNeighbor;
        target.PixelOffsetMode = PixelOffsetMode.Half;
        using (var dots = new Bitmap(Path.Combine(Given("FOLDER"), page.ToString()))) {
          var place = new Rectangle(left, top, dots.Width, dots.Height);
          target.DrawImage(dots, place, 0, 0, dots.Width, dots.Height, GraphicsUnit.Pixel);
        }
        e.HasMorePages = ++page < pages;
      };
      document.Print();
    }
    return "";
  }

  static string Answer() {
    switch (Given("ACTION")) {
      case "poll": return WithPrinter(Poll);
      case "raw": return WithPrinter(PrintRaw);
      case "density": return Density();
      case "pages": return PrintPages();
    }
    var names = new StringBuilder();
    foreach (string name in PrinterSettings.InstalledPrinters) names.Append(name).Append('\n');
    return names.ToString();
  }

  static void Say(Stream stream, string text) {
    byte[] bytes = Encoding.UTF8.GetBytes(text);
    stream.Write(bytes, 0, bytes.Length);
    stream.Flush();
  }

  public static int Run() {
    try {
      Say(Console.OpenStandardOutput(), Answer());
      return 0;
    } catch (Exception error) {
      Say(Console.OpenStandardError(), error.Message);
      return 1;
    }
  }
}
`;
