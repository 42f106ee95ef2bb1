/** The build makes this module from www/lessons. */
declare module "virtual:lessons" {
  const lessons: { slug: string; title: string; summary: string; url: string }[];
  export default lessons;
}
