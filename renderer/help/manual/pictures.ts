const DOCS = "../../../docs/";

const ADDRESSES = import.meta.glob<string>(["../../../docs/screenshot.png", "../../../docs/pictures/*.png"], {
  query: "?url",
  import: "default",
  eager: true,
});

/** Where the build put a picture that a page names, such as "pictures/paste.png". Nothing else is ever fetched. */
export const pictureAt = (href: string): string | undefined => ADDRESSES[DOCS + href];
