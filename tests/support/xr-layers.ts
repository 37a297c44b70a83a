/**
 * Runs in the page after iwer, which has no WebXR Layers. It adds a projection layer of real texture arrays, shaped as the
 * specification has it, and Meta's multiview extension on top of the standard one.
 * While `headset.refusesLayers` is set, the browser offers layers but fails to make one.
 */
export function installLayers() {
  const { device } = window.headset;
  device.supportedFeatures.push('layers');
  const [width, height] = [256, 256];

  const { getExtension } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.getExtension = function (name) {
    if (name !== 'OCULUS_multiview') return getExtension.call(this, name);
    const standard = getExtension.call(this, 'OVR_multiview2');
    return {
      framebufferTextureMultisampleMultiviewOVR: (target, attachment, texture, level, _samples, ...views) => {
        this.getParameter(this.DRAW_FRAMEBUFFER_BINDING).isEyes = true;
        standard.framebufferTextureMultiviewOVR(target, attachment, texture, level, ...views);
      },
    };
  };

  window.XRWebGLBinding = class {
    constructor(session, gl) {
      this.gl = gl;
    }

    createProjectionLayer({ textureType }) {
      if (window.headset.refusesLayers) throw new DOMException('No projection layer today.', 'NotSupportedError');
      const { gl } = this;
      const bound = gl.getParameter(gl.TEXTURE_BINDING_2D_ARRAY);
      const textureOf = (format) => {
        const texture = gl.createTexture();
        gl.bindTexture(gl.TEXTURE_2D_ARRAY, texture);
        gl.texStorage3D(gl.TEXTURE_2D_ARRAY, 1, format, width, height, 2);
        return texture;
      };
      const swapChain = [0, 1, 2].map(() => ({
        colorTexture: textureOf(gl.RGBA8),
        depthStencilTexture: textureOf(gl.DEPTH24_STENCIL8),
      }));
      gl.bindTexture(gl.TEXTURE_2D_ARRAY, bound);
      const size = { textureWidth: width, textureHeight: height };
      return (window.headset.layer = { ...size, swapChain, textureType, fixedFoveation: 0, gl });
    }

    getViewSubImage(layer, { eye }) {
      const images = layer.swapChain[window.headset.frameCount % layer.swapChain.length];
      layer.colorTexture = images.colorTexture;
      return {
        ...images,
        colorTextureWidth: width,
        colorTextureHeight: height,
        depthStencilTextureWidth: width,
        depthStencilTextureHeight: height,
        imageIndex: Number(eye === 'right'),
        viewport: { x: 0, y: 0, width, height },
      };
    }
  };

  const { updateRenderState } = XRSession.prototype;
  const renderState = Object.getOwnPropertyDescriptor(XRSession.prototype, 'renderState').get;
  XRSession.prototype.updateRenderState = function ({ layers, ...state }) {
    if (!layers) return updateRenderState.call(this, state);
    Object.defineProperty(this, 'renderState', {
      configurable: true,
      get: () => Object.assign(renderState.call(this), { layers }),
    });
    // iwer runs no frames without a base layer.
    return updateRenderState.call(this, { baseLayer: new XRWebGLLayer(this, layers[0].gl) });
  };
}
