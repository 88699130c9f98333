import { Credit } from 'cesium';
import { useEffect } from 'react';
import { useGlobe } from './context';

/** Shows some words, each perhaps a link, among the globe's credits. A service's own words stay text. */
export function useCredit(parts: readonly (readonly [text: string, address?: string])[]): void {
  const { creditDisplay, scene } = useGlobe();
  const html = parts
    .map(([textContent, href]) => {
      const element = document.createElement(href ? 'a' : 'span');
      return Object.assign(element, { textContent }, href && { href, target: '_blank', rel: 'noreferrer' }).outerHTML;
    })
    .join(' ');
  useEffect(() => {
    const credit = new Credit(html, true);
    creditDisplay.addStaticCredit(credit);
    scene.requestRender();
    return () => {
      creditDisplay.removeStaticCredit(credit);
      scene.requestRender();
    };
  }, [creditDisplay, scene, html]);
}
